import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  KEEP_PIVOTS,
  bandEdges,
  denseLdl,
  distance,
  forEachEntry,
  gridEdges,
  hubEdges,
  load,
  matrixOf,
  multiply,
  randomEdges,
  randomNumbers,
  randomVector,
  solutionError,
} from './matrices';

const matrices = fc
  .tuple(fc.integer({ min: 1, max: 130 }), fc.nat(10), fc.nat(25), fc.nat())
  .map(([size, degree, hubs, seed]) =>
    matrixOf(size, [...randomEdges(size, (size * degree) / 2, seed), ...hubEdges(size, hubs, 0.7, seed)], seed),
  );
const forAll = (holds) => fc.assert(fc.property(matrices, fc.nat(), holds), { seed: 2, numRuns: 120 });

/** The first is all thin columns, and the second all panels. */
const BOTH_KINDS = [
  ['sparse', () => matrixOf(30, bandEdges(30, 2))],
  ['dense', () => matrixOf(30, bandEdges(30, 30))],
] as const;

function expectDenseFactor(ldl, matrix, rule) {
  const replaced = ldl.factor(rule);
  const { order, pivots } = ldl.elimination();
  expect(order.toSorted()).toEqual(order.map((_, k) => k));
  const reference = denseLdl(matrix, order, rule);
  expect(replaced).toBe(reference.replaced);
  expect(distance(pivots, reference.pivots)).toBeLessThan(1e-11);
  const { start, index, value } = ldl.lowerFactor();
  const lower = reference.lower.map((row) => row.map(() => 0));
  forEachEntry({ size: matrix.size, start, index, values: value }, (i, j, entry) => (lower[i][j] = entry));
  expect(Math.max(...lower.map((row, i) => distance(row, reference.lower[i])))).toBeLessThan(1e-11);
  return reference;
}

describe('the factor', () => {
  test('is that of dense elimination, with the non-zeros and operations that were predicted', () =>
    forAll((matrix) => {
      const ldl = load(matrix);
      const { lower } = expectDenseFactor(ldl, matrix, KEEP_PIVOTS);
      const counts = lower.map((_, j) => lower.filter((row) => row[j] !== 0).length);
      expect(ldl.nonzeros).toBe(counts.reduce((sum, count) => sum + count));
      expect(ldl.flops).toBe(counts.reduce((sum, count) => sum + count * (count + 2), 0));
      ldl.dispose();
    }));

  test('replaces pivots of the wrong sign, and reports them as they were', () =>
    forAll((matrix, seed) => {
      const random = randomNumbers(seed);
      const spoilt = { ...matrix, signs: matrix.signs.map((sign) => (random() < 0.2 ? -sign : sign)) };
      const ldl = load(spoilt);
      expectDenseFactor(ldl, spoilt, { threshold: 1e-9, replacement: 50 });
      ldl.dispose();
    }));

  test('gives a direction whose curvature is the pivot', () =>
    forAll((matrix, seed) => {
      const ldl = load(matrix);
      ldl.factor(KEEP_PIVOTS);
      const k = seed % matrix.size;
      const direction = ldl.pivotDirection(k);
      const { order, pivots } = ldl.elimination();
      expect(direction[order[k]]).toBe(1);
      expect(multiply(matrix, direction).reduce((sum, entry, i) => sum + entry * direction[i], 0)).toBeCloseTo(
        pivots[k],
        10,
      );
      expect(() => ldl.pivotDirection(matrix.size)).toThrow(RangeError);
      ldl.dispose();
    }));

  test('is backward stable on a diagonal over thirty orders of magnitude', () => {
    const matrix = matrixOf(1600, gridEdges(40, 40));
    const random = randomNumbers(7);
    const scale = Float64Array.from(matrix.signs, () => 10 ** (15 * random() - 7.5));
    let p = 0;
    forEachEntry(matrix, (i, j) => (matrix.values[p++] *= scale[i] * scale[j]));
    const ldl = load(matrix);
    expect(ldl.factor(KEEP_PIVOTS)).toBe(0);
    const solution = randomVector(matrix.size);
    const x = multiply(
      matrix,
      solution.map((entry, i) => entry / scale[i]),
    );
    ldl.solve(x);
    expect(
      distance(
        x.map((entry, i) => entry * scale[i]),
        solution,
      ),
    ).toBeLessThan(1e-12);
    ldl.dispose();
  });
});

describe.each(BOTH_KINDS)('a %s matrix', (_, create) => {
  test('is factorised with its shift, and keeps its values', () => {
    const matrix = create();
    const ldl = load(matrix);
    ldl.shift.set(matrix.signs);
    ldl.factor(KEEP_PIVOTS);
    expect([...ldl.values]).toEqual([...matrix.values]);
    matrix.signs.forEach((sign, j) => (matrix.values[matrix.start[j]] += sign));
    expect(solutionError(ldl, matrix)).toBeLessThan(1e-13);
    ldl.dispose();
  });

  test.each([NaN, Infinity, -Infinity])('with an entry of %d fails, and leaves no trace', (entry) => {
    const matrix = create();
    const ldl = load(matrix);
    for (const p of [0, 1, matrix.values.length - 1]) {
      ldl.values[p] = entry;
      expect(ldl.factor(KEEP_PIVOTS)).toBe(-1);
      ldl.values.set(matrix.values);
      expect(ldl.factor(KEEP_PIVOTS)).toBe(0);
      expect(solutionError(ldl, matrix)).toBeLessThan(1e-13);
    }
    ldl.dispose();
  });

  test('of zeros has all its pivots replaced', () => {
    const matrix = create();
    const ldl = load(matrix);
    ldl.values.fill(0);
    expect(ldl.factor({ threshold: 0, replacement: 4 })).toBe(matrix.size);
    const x = new Float64Array(matrix.size).fill(4);
    ldl.solve(x);
    expect([...x]).toEqual([...matrix.signs]);
    ldl.dispose();
  });
});

describe('the residual', () => {
  const matrix = matrixOf(60, randomEdges(60, 200));
  const [b, x] = [randomVector(60, 1), randomVector(60, 2)];
  const expected = multiply(matrix, x).map((entry, i) => b[i] - entry);

  test('ignores the shift, wherever the vectors lie and whichever it overwrites', () => {
    const ldl = load(matrix);
    ldl.shift.fill(3);
    for (let inside = 0; inside < 8; inside++) {
      for (const result of [0, 1, 2]) {
        const vectors = [0, 1, 2].map((k) => (inside & (1 << k) ? ldl.vector() : new Float64Array(60)));
        vectors[1].set(b);
        vectors[2].set(x);
        const norm = ldl.residual(vectors[result], vectors[1], vectors[2]);
        expect(distance(vectors[result], expected)).toBeLessThan(1e-13);
        expect(norm).toBe(Math.max(...vectors[result].map(Math.abs)));
        if (result !== 1) expect([...vectors[1]]).toEqual([...b]);
        if (result !== 2) expect([...vectors[2]]).toEqual([...x]);
      }
    }
    ldl.dispose();
  });

  test('has the norm NaN if any entry is NaN', () => {
    const ldl = load(matrix);
    expect(ldl.residual(ldl.vector(), b.with(7, NaN), x)).toBeNaN();
    ldl.dispose();
  });
});
