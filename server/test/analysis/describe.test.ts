import { expect, test } from 'vitest';
import { OBJECTIVE } from '../../../solver/src/problem/problem';
import { statementText } from '../../src/analysis/algebra';
import { describeFunction, describeModel } from '../../src/analysis/describe';
import { userFunction } from '../../src/analysis/functions';
import { prettyNumber, roundTowards } from '../../src/analysis/text';
import { analysed } from './findings';

function described(text, row = OBJECTIVE) {
  const { model, convexity } = analysed(text);
  return { ...describeFunction(model, row, convexity), algebra: statementText(model, row) };
}

test.each([
  ['x + y <= 1', 'linear', 'linear'],
  ['x^2 + y^2 <= 1', 'strictly convex', 'strictly convex'],
  ['x^2 <= y', 'convex', 'convex'],
  ['(x - y)^2 <= 1', 'convex', 'convex'],
  ['y - x^2 >= 0', 'concave', 'concave'],
  ['x^2 <= y^2', 'cone', 'cone'],
  ['x*y <= 1', 'indefinite', 'not convex: indefinite'],
  ['x^2 + y >= 1', 'convex', 'convex, but bounded below'],
  ['x^2 + y = 1', 'convex', 'not convex: a quadratic equality'],
  ['x^2 + 2.00001*x*y + y^2 <= 1', 'convex', 'convex within rounding'],
])('%s is %s', (row, shape, label) => {
  expect(described(`var x; var y >= 0; minimize o: x; s.t. c: ${row};`, 0)).toMatchObject({ shape, label });
});

test('a small function shows its algebra, and its Q in the ½ xᵀQx convention', () => {
  const { algebra, matrix, spectrum } = described(
    'var a; var b; var c; minimize o: a^2 + 0.1*b^2 + c^2 - a*c - b + 2;',
  );
  expect(algebra).toBe('minimize a² − a·c + 0.1 b² + c² − b + 2');
  expect(matrix.variables).toEqual([0, 1, 2]);
  expect(matrix.rows.flat()).toEqual([2, 0, -1, 0, 0.2, 0, -1, 0, 2]);
  expect(spectrum.rank).toBe(3);
  expect([spectrum.least, spectrum.greatest, spectrum.condition].map((value) => prettyNumber(value))).toEqual([
    '0.2',
    '3',
    '15',
  ]);
});

test.each([100, 20_000])('a square of %d variables is described without its helper', (n) => {
  const { algebra, spectrum, matrix } = described(`var x {1..${n}}; minimize o: (sum {j in 1..${n}} x[j] - 1)^2;`);
  expect(algebra).toBe('minimize (x[1] + x[2] + x[3] + x[4] + … − 1)²');
  expect(spectrum).toMatchObject({ size: n, least: 0 });
  expect(spectrum.greatest).toBeCloseTo(2 * n, 6);
  expect(matrix).toBeUndefined();
});

test.each([1, 40])('substituting back the helpers of %d squares gives the function as written', (count) => {
  const { model } = analysed(`
    var x {1..30};
    minimize o: sum {t in 1..${count}} (sum {j in 1..30} sin(t * j) * x[j] - t)^2 + x[2];`);
  expect(model.helpers).toBe(count);
  const x = Array.from({ length: 30 }, (_, j) => Math.cos(j));
  const residual = (t) => x.reduce((sum, value, j) => sum + Math.sin(t * (j + 1)) * value, -t);
  const written = Array.from({ length: count }, (_, t) => residual(t + 1) ** 2).reduce((a, b) => a + b, x[1]);
  const { Q, linear } = userFunction(model, OBJECTIVE);
  const quadratic = Q.value.reduce((sum, q, p) => sum + (Q.i[p] === Q.j[p] ? q / 2 : q) * x[Q.i[p]] * x[Q.j[p]], 0);
  expect(linear.index.reduce((sum, j, k) => sum + linear.value[k] * x[j], linear.offset + quadratic)).toBeCloseTo(
    written,
    8,
  );
});

test.each([
  ['x', 'x + y >= 1', 'LP'],
  ['x^2', 'x + y >= 1', 'QP'],
  ['x', 'x^2 <= y', 'QCQP'],
  ['x', 'x^2 <= y^2', 'SOCP'],
])('minimising %s with %s is an %s', (objective, row, modelClass) => {
  const { model, convexity } = analysed(`var x; var y >= 0; minimize o: ${objective}; s.t. c: ${row};`);
  expect(describeModel(model, convexity)).toMatchObject({ modelClass, variables: 2, constraints: 1 });
});

test('numbers are short, and rounded to the safe side', () => {
  expect([-0, -2.5, 1e-7, 1.5e12, -Infinity].map((value) => prettyNumber(value))).toEqual([
    '0',
    '−2.5',
    '1e-7',
    '1.5e12',
    '−∞',
  ]);
  expect([1.2341, 1.5000000000000002, 9.991].map((value) => roundTowards(1, value, 3))).toEqual([1.24, 1.5, 10]);
  expect([1.2399, 9.999].map((value) => roundTowards(-1, value, 3))).toEqual([1.23, 9.99]);
});
