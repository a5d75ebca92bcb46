import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits, quickFixes } from '../../src/analysis/fixes';
import { formatById } from '../../src/formats/registry';
import { analysed, lp } from './findings';

/** A .qp model in another format. */
const inFormat = (text, id) => (id === 'qp' ? text : formatById(id).write(analysed(text).model).text);

/** The titles of the fixes. Each of them must leave a model that is convex without remark. */
function titlesOf(qpText, id = 'qp') {
  const text = inFormat(qpText, id);
  const fixes = quickFixes(text, formatById(id), { start: 0, end: text.length });
  for (const { title, edits } of fixes) {
    const { convexity, diagnostics } = analysed(applyEdits(text, edits), id);
    expect(convexity.convex, `${title}\n${text}`).toBe(true);
    if (title.includes('shift')) expect(diagnostics.map(({ code }) => code)).not.toContain('nearly-convex');
  }
  return fixes.map(({ title }) => title);
}

describe.each(['qp', 'lp', 'mps'])('in %s', (id) => {
  const objective = (statement) => titlesOf(`var u; var v; ${statement};`, id);
  const row = (body) => titlesOf(`var u; var v; var t; minimize o: u + v + t; s.t. c: ${body};`, id);

  test('the least shift is added as a visible term', () => {
    expect(objective('minimize f: u^2 + 5*u*v + v^2')).toEqual([
      'Add 1.5 (u² + v²) to `f`: the least diagonal shift that makes it convex',
    ]);
    expect(objective('maximize f: 3*u*v - u^2 - v^2')[0]).toContain('Subtract 0.5 (u² + v²) from `f`');
    expect(objective('minimize f: u^2 + 2.00001*u*v + v^2')[0]).toMatch(/Add 5(\.01)?e-6 /);
  });

  test('a shift spares the head of a cone', () => {
    const text = 'var u; var v; var t >= 0; minimize o: t; s.t. c: u^2 + 2.5*u*v + v^2 <= t^2;';
    expect(titlesOf(text, id)[0]).toContain('Add 0.25 (u² + v²) to `c`');
  });

  test('the sense is flipped only where that is convex', () => {
    expect(objective('maximize f: u^2 + v^2')[0]).toBe('Minimise `f` instead of maximising it');
    expect(row('u^2 + v^2 >= 1')[0]).toContain('its lower bound becomes its upper bound');
    expect(row('u^2 - v^2 + t >= 1').join()).not.toContain('Flip');
  });

  test('an equality keeps the side that is convex', () => {
    expect(row('u^2 + v^2 = 1')).toEqual(['Relax `c` from = to ≤']);
    expect(row('t - u^2 = 0')).toEqual(['Relax `c` from = to ≥']);
    expect(row('u*v + t = 1')).toEqual([]);
  });

  test('a range loses the bound that is not convex', () => {
    expect(row('1 <= u^2 <= 4')).toEqual(['Drop the lower bound of `c`']);
    expect(row('1 <= t - u^2 <= 4')).toEqual(['Drop the upper bound of `c`']);
  });

  test('a cone gets its missing bounds', () => {
    expect(row('u^2 + v^2 <= t^2')).toEqual(['Add the bound t ≥ 0, so that `c` is a convex cone']);
    expect(row('t^2 <= u*v')[0]).toContain('the bounds u ≥ 0 and v ≥ 0');
    expect(row('(u - 1)^2 + v^2 <= (2*t + 3)^2')[0]).toContain('t ≥ −1.5');
  });

  test('a fix mends every row of a series', () => {
    const series = (body) =>
      titlesOf(`var x {1..12}; var r {1..12}; minimize o: x[1]; s.t. c {t in 1..12}: ${body};`, id);
    const everyRow = id === 'qp' ? /`c`/ : /`c.1.?`.*; likewise in 11 other rows$/;
    expect(series('x[t]^2 = t')).toEqual([expect.stringMatching(everyRow)]);
    expect(series('x[t]^2 + r[t]^2 + (t + 2) * x[t] * r[t] <= 1')).toEqual([expect.stringMatching(everyRow)]);
    for (const head of ['r[t]', 'r[1]']) expect(series(`x[t]^2 <= ${head}^2`)[0]).toMatch(/^Add the bound r/);
  });

  test('every fix for a random function yields a convex model', () => {
    const variable = fc.constantFrom('a', 'b', 'c', 'd');
    const coefficient = fc.oneof(
      fc.integer({ min: -5, max: 5 }),
      fc.integer({ min: -9999, max: 9999 }).map((k) => k / 700),
    );
    const term = fc.tuple(coefficient, variable, variable).map(([k, x, y]) => `(${k})*${x}*${y}`);
    const body = fc.array(term, { minLength: 1, maxLength: 7 }).map((terms) => terms.join(' + '));
    const statement = fc.oneof(
      fc.tuple(fc.constantFrom('minimize', 'maximize'), body).map(([sense, f]) => `${sense} o: ${f} + a;`),
      fc
        .tuple(body, fc.constantFrom('<=', '>=', '='), fc.integer({ min: -1, max: 1 }))
        .map(([f, relation, bound]) => `minimize o: a + b + c + d; s.t. r: ${f} ${relation} ${bound};`),
    );
    const bounds = fc.array(fc.constantFrom('', '>= 0', '>= -2, <= 3', '<= 4'), { minLength: 4, maxLength: 4 });
    let offered = 0;
    const holds = fc.property(bounds, statement, (limits, text) => {
      const model = limits.map((limit, k) => `var ${'abcd'[k]} ${limit};\n`).join('') + text;
      const count = titlesOf(model, id).length;
      const { convexity } = analysed(model);
      // A shift can mend any function that has one side.
      if (!convexity.convex && !text.includes(' = ')) expect(count, model).toBeGreaterThan(0);
      offered += count;
    });
    fc.assert(holds, { seed: 5, numRuns: 150 });
    expect(offered).toBeGreaterThan(100);
  });
});

test('a fix mends every row of a family', () => {
  const family = (body) => titlesOf(`var x {1..9}; var r {1..9}; minimize o: x[1]; s.t. c {t in 1..9}: ${body};`);
  expect(family('x[t]^2 + r[t]^2 + t * x[t] * r[t] <= 1')[0]).toMatch(/^Add 3.5 .* in its other rows/);
  expect(family('x[t]^2 <= r[t]^2')[0]).toContain('r ≥ 0');
  expect(family('(t - 5.5) * x[t]^2 = 1')).toEqual([]);
});

test('only the findings in the range get fixes, and another faulty row does not block them', () => {
  const text = 'var x; minimize o: x;\ns.t. a: x^2 = 1;\ns.t. b: x^2 = 4;';
  const start = text.indexOf('4');
  expect(quickFixes(text, formatById('qp'), { start, end: start }).map(({ title }) => title)).toEqual([
    'Relax `b` from = to ≤',
  ]);
});

test('where no one fix suits all the rows of a series, its first row gets its own', () => {
  const text = lp('x', ['c(1): [ x^2 + y^2 ] = 1', 'c(2): [ - x^2 - y^2 ] = -1']);
  expect(quickFixes(text, formatById('lp'), { start: 0, end: text.length }).map(({ title }) => title)).toEqual([
    'Relax `c(1)` from = to ≤',
  ]);
});
