import { expect, test } from 'vitest';
import { seriesOf } from '../../src/analysis/series';
import { finding, findings, lp } from './findings';

const upTo = (count) => Array.from({ length: count }, (_, k) => k + 1);
const row = (name, t, isFaulty) => `${name}: [ u${t}^2 + ${isFaulty ? 5 : 1} u${t} * v${t} + v${t}^2 ] <= 1`;

test.each([
  ['risk(7)', 'risk'],
  ['risk[7,paris]', 'risk'],
  ['c_u_risk(7)_', 'c_u_risk'],
  ['risk_7_3', 'risk_…'],
  ['R0012', 'R…'],
  ['risk', undefined],
  ['risk_', undefined],
  ['(7)', undefined],
])('%s belongs to the series %s', (name, series) => expect(seriesOf(name)?.name).toBe(series));

test('the faulty rows of a series share one warning, which points at the others', () => {
  const rows = upTo(200).flatMap((t) => [row(`risk(${t})`, t, [7, 9, 150].includes(t)), `cap(${t}): u${t} <= 1`]);
  const { message, at, related } = finding(lp('u1', rows), 'lp');
  expect(message).toMatch(/^`risk` is not convex in 3 of 200 rows, first at `risk\(7\)`: .* along u7 − v7/);
  expect(at).toBe('risk(7)');
  expect(related.slice(-2)).toEqual(['risk(9)', 'risk(150)']);
});

test('rows that are only numbered keep their own warnings, unless they are many', () => {
  const model = (count) =>
    lp(
      'u1',
      upTo(count).map((t) => row(`c${t}`, t, true)),
    );
  expect(findings(model(3), 'lp').map(({ at }) => at)).toEqual(['c1', 'c2', 'c3']);
  expect(finding(model(40), 'lp').message).toMatch(/^`c…` is not convex in 40 of 40 rows, first at `c1`/);
});

test('each series, each kind of fault and each lone row has its own finding', () => {
  const rows = [row('a(1)', 1, true), row('b(1)', 2, true), row('lone', 3, true), row('a(2)', 4, true)];
  const all = findings(lp('u1', [...rows, 'a(3): [ u1^2 ] = 1']), 'lp');
  expect(all.map(({ message }) => message.split(':')[0])).toEqual([
    '`a` is not convex in 2 of 3 rows, first at `a(1)`',
    '`b(1)` is not convex',
    '`lone` is not convex',
    '`a(3)` is not convex',
  ]);
});

test('crossed bounds and impossible rows are gathered too', () => {
  const crossed = lp('x(1) + x(2) + x(3)', ['c: x(1) + x(3) >= -9'], ['x(2) <= -1', '2 <= x(3) <= 1']);
  expect(finding(crossed, 'lp').message).toContain('`x` has crossed bounds in 2 of 3 variables, first at `x(2)`');
  const impossible = lp('x + y', ['c(1): x <= -1', 'c(2): y <= -1']);
  expect(finding(impossible, 'lp').message).toContain('`c` can never hold in 2 of 2 rows, first at `c(1)`');
});
