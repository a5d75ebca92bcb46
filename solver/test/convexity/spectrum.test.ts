import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { definitenessOf, spectrumOf } from '../../src/convexity/spectrum';
import { gram, problemOf, randomNumbers, range, rescaled, termsOf } from './problems';

const quadratic = (Q) => problemOf(Q.length, { objective: termsOf(Q) }).Q;
const negated = (Q) => Q.map((row) => row.map((entry) => -entry));

test('a small Q has all its eigenvalues, on the variables that appear in it', () => {
  const objective = [
    [0, 0, 1],
    [2, 2, 1],
    [0, 2, -1],
    [5, 5, 0.1],
  ];
  const spectrum = spectrumOf(problemOf(9, { objective }).Q);
  expect(spectrum).toMatchObject({ size: 3, rank: 3, complete: true });
  [0.2, 1, 3].forEach((value, k) => expect(spectrum.values[k]).toBeCloseTo(value, 12));
  expect(spectrum.condition).toBeCloseTo(15, 10);
});

test('a singular Q has exact zeros and no condition number', () => {
  const spectrum = spectrumOf(quadratic(gram(6, 2, randomNumbers(1))));
  expect(spectrum.values.slice(0, 4)).toEqual([0, 0, 0, 0]);
  expect(spectrum.rank).toBe(2);
  expect(spectrum.condition).toBeUndefined();
});

test('the rank and the least eigenvalue survive units that differ widely', () => {
  const scale = [1e-9, 1, 1e9];
  const Q = range(3).map((i) => range(3).map((j) => (i === j ? 2 : 1) * scale[i] * scale[j]));
  const spectrum = spectrumOf(quadratic(Q));
  expect(spectrum.rank).toBe(3);
  expect(spectrum.least / 1e-18).toBeCloseTo(4 / 3, 6);
  expect(spectrumOf(quadratic(negated(Q))).greatest / 1e-18).toBeCloseTo(-4 / 3, 6);
});

test('entries that overflow when scaled or squared still have a spectrum', () => {
  const Q = range(3).map((i) => range(3).map((j) => (i === j ? 1e-250 : 1e250)));
  const { least, greatest } = spectrumOf(quadratic(Q));
  expect(least / 1e250).toBeCloseTo(-1, 10);
  expect(greatest / 1e250).toBeCloseTo(2, 10);
});

test('a large block has its extreme eigenvalues', () => {
  const n = 5000;
  const objective = range(n).flatMap((j) => (j > 0 ? [[j, j - 1, -1]] : []).concat([[j, j, 1]]));
  const spectrum = spectrumOf(problemOf(n, { objective }).Q);
  expect(spectrum).toMatchObject({ size: n, rank: n, complete: false });
  expect(spectrum.least / (2 - 2 * Math.cos(Math.PI / (n + 1)))).toBeCloseTo(1, 5);
  expect(spectrum.greatest).toBeCloseTo(4, 3);
});

test('a large dense block has its rank if it is semidefinite', () => {
  const Q = gram(260, 30, randomNumbers(2));
  const greatest = new EigenvalueDecomposition(new Matrix(Q), { assumeSymmetric: true }).realEigenvalues.at(-1);
  const spectrum = spectrumOf(quadratic(negated(Q)));
  expect(spectrum).toMatchObject({ rank: 30, greatest: 0 });
  expect(spectrum.least / greatest).toBeCloseTo(-1, 8);
  Q[0][0] = -1;
  expect(spectrumOf(quadratic(Q)).rank).toBeUndefined();
});

test('definiteness is told without eigenvalues', () => {
  const random = randomNumbers(3);
  expect(definitenessOf(quadratic(rescaled(gram(60, 70, random), 6, random)), 1)).toBe('definite');
  expect(definitenessOf(quadratic(gram(60, 59, random)), 1)).toBe('semidefinite');
  expect(definitenessOf(quadratic(gram(5, 5, random)), -1)).toBeUndefined();
});
