import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  KEEP_PIVOTS,
  bandEdges,
  distance,
  gridEdges,
  hubEdges,
  load,
  matrixOf,
  multiply,
  randomEdges,
  randomVector,
} from './matrices';

function check(matrix) {
  const ldl = load(matrix, { threads: 1 });
  const [x, y] = [randomVector(matrix.size, 5), randomVector(matrix.size, 6)];
  expect(ldl.factor(KEEP_PIVOTS)).toBe(0);
  for (const solution of [x, y]) {
    const found = multiply(matrix, solution);
    ldl.solve(found);
    expect(distance(found, solution)).toBeLessThan(1e-12);
  }
  ldl.dispose();
}

describe('solves a system that is', () => {
  test.each([
    ['empty', 0, []],
    ['a single number', 1, []],
    ['diagonal', 50, []],
    ['tridiagonal', 5000, bandEdges(5000, 1)],
    ['widely banded', 1500, bandEdges(1500, 30)],
    ['dense', 333, bandEdges(333, 333)],
    ['an arrow', 3000, hubEdges(3000, 3)],
    ['a tall dense block', 700, hubEdges(700, 45)],
    ['a tall half-filled block', 900, hubEdges(900, 130, 0.5)],
    ['a plane grid', 4900, gridEdges(70, 70)],
    ['a solid grid', 8000, gridEdges(20, 20, 20)],
    ['random', 3000, randomEdges(3000, 9000)],
    ['in separate blocks', 300, [0, 100, 200].flatMap((first) => [...bandEdges(90, 90, first)])],
  ])('%s', (_, size, edges) => check(matrixOf(size, edges)));

  test('dense, of every width of tile and panel', () => {
    for (let size = 1; size <= 140; size++) check(matrixOf(size, bandEdges(size, size)));
  });

  test('of any size and density', () => {
    const cases = [fc.integer({ min: 1, max: 250 }), fc.nat(12), fc.nat(20), fc.nat()] as const;
    const holds = (size, degree, hubs, seed) =>
      check(
        matrixOf(size, [...randomEdges(size, (size * degree) / 2, seed), ...hubEdges(size, hubs, 0.8, seed)], seed),
      );
    fc.assert(fc.property(...cases, holds), { seed: 1, numRuns: 300 });
  });
});
