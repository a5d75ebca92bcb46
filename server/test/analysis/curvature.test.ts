import { describe, expect, test } from 'vitest';
import { formatById } from '../../src/formats/registry';
import { analysed, finding, findings, lp } from './findings';

const objective = (statement) => finding(`var u; var v; ${statement};`);
const row = (body, more = '') => finding(`var u; var v; var t${more}; minimize o: u + v + t; s.t. c: ${body};`);
const covariance = (digits) => `
  set A := 1..30;
  param S {i in A, j in A} := round(sum {k in 1..5} sin(i * k) * sin(j * k) / 50, ${digits});
  var w {A} >= 0;
  minimize risk: sum {i in A, j in A} S[i,j] * w[i] * w[j];`;

describe('each cause has its own message', () => {
  test('a cross term too large', () => {
    expect(objective('minimize risk: u^2 + 5*u*v + v^2')).toEqual({
      severity: 'warning',
      code: 'nonconvex-objective',
      at: 'risk',
      message:
        '`risk` is not convex: it curves downward along u − v (eigenvalue −3). ' +
        'The coefficient 5 of u·v is too large for u² and v²; at most 2 would be convex.',
      related: ['5*u*v', 'u^2', 'v^2'],
    });
  });

  test('the limit on a cross term is rounded down, and a whole number is not blamed on rounding', () => {
    expect(objective('minimize f: u^2 + 3*u*v + 2*v^2').message).toContain('at most 2.828 would be convex');
    expect(objective('minimize f: 100*u^2 - 201*u*v + 100*v^2').message).toContain('at most 200 in size');
  });

  test('a negative square', () => {
    const { message, related } = objective('minimize f: u^2 - 3*v^2');
    expect(message).toContain('along v (eigenvalue −6). The square v² has a negative coefficient, −3.');
    expect(related).toEqual(['3*v^2']);
  });

  test('a positive square when maximising', () => {
    expect(objective('maximize f: 3*v^2 - u^2').message).toMatch(/not concave: it curves upward along v .* positive/);
  });

  test('a product with no square', () => {
    const { message, related } = objective('minimize f: u^2 + u*v');
    expect(message).toContain('there is no v².');
    expect(related).toEqual(['u*v']);
  });

  test('products that are too large only together', () => {
    const { message, related } = row('u^2 + v^2 + t^2 - 1.5*u*v - 1.5*v*t - 1.5*u*t <= 1');
    expect(message).toContain('along u + v + t (eigenvalue −1). No one term is at fault');
    expect(related).toHaveLength(3);
  });

  test('the wrong sense', () => {
    expect(objective('maximize f: u^2 + v^2').message).toContain('can be minimised but not maximised');
    expect(objective('minimize f: -(u - v)^2').message).toContain('can be maximised but not minimised');
    expect(row('u^2 + v^2 >= 1')).toMatchObject({ code: 'nonconvex-constraint', at: 'c' });
    expect(row('u^2 + v^2 >= 1').message).toContain('can have an upper bound (≤) but not a lower one');
  });

  test('a quadratic equality or range', () => {
    expect(row('u^2 + v^2 = 1').code).toBe('quadratic-equality');
    expect(row('u^2 + v^2 = 1').message).toContain('With ≤ in place of = it would be convex.');
    expect(row('u^2 - v^2 = 1').message).toContain('Neither ≤ nor ≥');
    expect(row('1 <= u^2 <= 4').code).toBe('quadratic-range');
  });

  test('a cone whose head may be negative', () => {
    expect(row('u^2 + v^2 <= t^2')).toMatchObject({ code: 'nonconvex-constraint', related: ['t^2'] });
    expect(row('u^2 + v^2 <= t^2').message).toContain('because t may be negative; with t ≥ 0 it would be convex');
    expect(row('u^2 <= t*v', ' >= 0').message).toContain('because v may be negative');
    expect(row('u^2 <= (2*t + 3)^2').message).toContain('because t + 1.5 may be negative');
  });

  test('the head of a cone is not blamed for a fault in its norm', () => {
    expect(row('u^2 + 2.5*u*v + v^2 <= t^2', ' >= 0').message).toContain('The coefficient 2.5 of u·v is too large');
  });

  test('a product that the bounds keep from being a cone is just a product', () => {
    expect(finding(lp('x + y', ['c: [ x * y ] <= 0']), 'lp').message).toContain('there is no x² or y²');
  });

  test('a covariance matrix spoiled by rounding', () => {
    expect(finding(covariance(4)).message).toContain('rounding is the likely cause');
    expect(
      finding(
        covariance(4).replace('sin(i * k) * sin(j * k)', 'sin(i * k) * sin(j * k) * min(i, 3)^2 * min(j, 3)^2 / 81'),
      ).message,
    ).toContain('rounding');
    const small = lp('[ 0.3333 a^2 + 1.3334 a*b + 1.3333 b^2 ] / 2');
    expect(finding(small, 'lp').message).toMatch(/along a − 0.5 b \(eigenvalue −6e-5\).*rounding/);
  });
});

test('convex within rounding is information, down to the tolerance', () => {
  expect(finding(covariance(8))).toMatchObject({ severity: 'information', code: 'nearly-convex', at: 'risk' });
  expect(finding(covariance(8)).message).toMatch(/eigenvalue −5.\d+e-8/);
  expect(findings(covariance(8), 'qp', { nearlyConvexTolerance: 1e-7 })[0].code).toBe('nonconvex-objective');
  expect(findings(covariance(15))).toEqual([]);
});

test('an indexed family gives one warning', () => {
  const text = `
    var x {1..200}; var y {1..200};
    minimize o: x[1];
    s.t. c {t in 1..200}: x[t]^2 + y[t]^2 + (if t in {7, 9, 100} then 3 else 1) * x[t] * y[t] <= 1;`;
  expect(finding(text).message).toContain('`c` is not convex in 3 of 200 rows, first at t = 7: ');
});

test('a file with a fault on every line says that not all are listed', () => {
  const rows = Array.from({ length: 1500 }, (_, k) => `c${k}a: [ x${k}^2 ] = 1`);
  const all = findings(lp('x0', rows), 'lp');
  expect(all).toHaveLength(1001);
  expect(all.at(-1).code).toBe('too-many-diagnostics');
});

test.each(['lp', 'mps', 'opf'])('the message is the same in %s', (id) => {
  const text = 'var u; var v; minimize risk: u^2 + 5*u*v + v^2;';
  const written = formatById(id).write(analysed(text).model).text;
  expect(finding(written, id).message).toBe(finding(text).message);
  expect(finding(written, id).related).toHaveLength(3);
});

test.each([300, 20_000])('helper variables never show, with %d variables in a square', (n) => {
  const { message } = finding(`var x {1..${n}}; maximize f: (sum {j in 1..${n}} x[j] - 1)^2;`);
  expect(message).toMatch(new RegExp(`along x\\[\\d+\\] \\(greatest eigenvalue ${2 * n}\\)`));
});
