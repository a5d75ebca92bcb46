import { expect, test } from 'vitest';
import { dearest, meaning, underHeading } from '../../webview/logic/meaning';
import { allRows, heaviest, nameMatcher, slack, sortRows, subsets } from '../../webview/logic/rows';
import { table } from '../tables';

const rows = table([
  ['budget', 1, 1, 1, 0.31, 'fixed'],
  ['risk', null, 0.04, 0.04, -2.5, 'upper'],
  ['band', 2, 6, 2, 4, 'lower'],
  ['spare', 0, 10, 7, 1e-12],
  ['free', null, null, 0],
  ['broken', 5, null, 3, 0, 'violated'],
  ['idle', 0, null, 0, 0, 'lower'],
]);

test('slack is the distance to the nearer bound', () => {
  expect(allRows(7).map((row) => slack(rows, row))).toEqual([0, 0, 0, 3, Infinity, -2, 0]);
});

const sorted = (keys, descending) => sortRows(keys.length, (row) => keys[row], descending);

test('names sort as people count', () => {
  expect(sorted(['x[10]', 'x[2]', 'X[3]', '__proto__'], false)).toEqual([3, 1, 2, 0]);
});

test('ties keep their order and blanks go last, either way', () => {
  const keys = [NaN, Infinity, 1, Infinity, -Infinity];
  expect(sorted(keys, false)).toEqual([4, 2, 1, 3, 0]);
  expect(sorted(keys, true)).toEqual([1, 3, 2, 4, 0]);
  expect(sorted(['', 'upper', 'lower'], false)).toEqual([2, 1, 0]);
});

test.each([
  ['', 'anything', true],
  [' FLOW[ ', 'flow[a,b]', true],
  ['f*,b]', 'flow[a,b]', true],
  ['b*a', 'flow[a,b]', false],
  ['.', 'flow', false],
  ['(', 'x(1)', true],
])('the filter %j on %s', (query, name, matches) => expect(nameMatcher(query)(name)).toBe(matches));

test('a table offers the subsets that it has data for', () => {
  const members = subsets(rows, Float64Array.of(0, NaN, 1, 0, 0, 0, 0)).map(({ label, has }) => [
    label,
    allRows(7).filter(has),
  ]);
  expect(Object.fromEntries(members)).toEqual({
    All: allRows(7),
    Binding: [0, 1, 2, 6],
    'Not binding': [3, 4],
    Violated: [5],
    'Non-zero': [0, 1, 2, 3, 5],
    Changed: [1, 2],
  });
  expect(subsets({ name: [], multiplier: [] }).map(({ label }) => label)).toEqual(['All', 'In the certificate']);
});

test.each([
  ['constraint', 0, true, 'Raising budget by 1 raises the objective by about 0.31.'],
  ['constraint', 1, true, 'Raising risk by 0.001 lowers the objective by about 0.0025.'],
  ['variable', 1, true, 'Raising the upper bound of risk by 0.001 lowers the objective by about 0.0025.'],
  ['constraint', 2, true, 'Raising the lower bound of band by 1 raises the objective by about 4.'],
  ['constraint', 2, false, 'band is at its lower bound.'],
  ['constraint', 3, true, 'spare does not bind: it is 3 from its nearer bound.'],
  ['variable', 4, true, 'free has no bounds.'],
  ['constraint', 5, false, 'broken is outside its bounds by 2.'],
  ['variable', 6, true, 'idle binds, but its dual is 0: a small change leaves the objective about the same.'],
])('the meaning of %s %i (optimal: %s)', (kind, row, priced, sentence) => {
  expect(meaning(rows, kind, row, priced).join(rows.name[row])).toBe(sentence);
});

test('the dearest rows bind and have a price', () => {
  expect(dearest(rows, 5)).toEqual([2, 1, 0]);
  expect(heaviest(5, (row) => [1, NaN, 3, 0, 2][row], 2)).toEqual([2, 4]);
});

test.each([
  ['optimal', 'Optimal: the minimum of cost is 3.', 'The minimum of cost is 3.'],
  ['infeasible', 'Infeasible: demand can never hold.', 'demand can never hold.'],
  ['infeasible', 'Infeasible: no point meets them.', 'No point meets them.'],
  ['nonconvex', 'Not solved: it is not convex.', 'Not solved: it is not convex.'],
  ['cancelled', 'Cancelled after 3 iterations.', 'Cancelled after 3 iterations.'],
])('under the heading of %s', (status, summary, text) => expect(underHeading({ status, summary })).toBe(text));
