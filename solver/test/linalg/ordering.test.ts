import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  KEEP_PIVOTS,
  bandEdges,
  forEachEntry,
  gridEdges,
  hubEdges,
  load,
  matrixOf,
  randomEdges,
  randomNumbers,
  solutionError,
} from './matrices';

/** Checks that the order gives a right solution, and returns what it costs. */
function analyse(size, edges, first?) {
  const matrix = matrixOf(size, edges);
  const ldl = load(matrix, { first, threads: 1 });
  ldl.factor(KEEP_PIVOTS);
  expect(solutionError(ldl, matrix)).toBeLessThan(1e-11);
  const place = new Int32Array(size);
  ldl.elimination().order.forEach((index, k) => (place[index] = k));
  ldl.dispose();
  // The flagged indices that come after a neighbour.
  const late = new Set();
  forEachEntry(matrix, (i, j) => {
    const later = place[i] > place[j] ? i : j;
    if (i !== j && first?.[later]) late.add(later);
  });
  return { fill: ldl.nonzeros - (matrix.index.length - size), flops: ldl.flops, late: [...late] };
}

const flagBelow = (count, size) => new Uint8Array(size).fill(1, 0, count);

describe('the order', () => {
  test('leaves no fill in a tree', () => {
    const random = randomNumbers(1);
    const edges = Array.from({ length: 19_999 }, (_, v) => [v + 1, Math.floor(random() * (v + 1))]);
    expect(analyse(20_000, edges).fill).toBe(0);
  });

  test('leaves next to no fill in a band', () => expect(analyse(3000, bandEdges(3000, 5)).fill).toBeLessThan(10));

  test('puts dense rows last', () => expect(analyse(50_000, hubEdges(50_000, 4)).fill).toBe(6));

  test('needs a fifth of the work of the natural order on a plane grid', () => {
    expect(analyse(10_000, gridEdges(100, 100)).flops).toBeLessThan(100 ** 4 / 5);
  });

  // Minimum degree alone needs 3.3e9 operations.
  test('dissects a solid grid', () => expect(analyse(27_000, gridEdges(30, 30, 30)).flops).toBeLessThan(2.8e9));

  test('dissects a graph in several parts, with lone vertices and a star', () => {
    const shifted = (edges, by) => [...edges].map(([i, j]) => [i + by, j + by]);
    const parts = [
      randomEdges(2500, 10_000),
      shifted(randomEdges(2500, 10_000), 2500),
      shifted(hubEdges(300, 1), 5000),
    ];
    const alone = analyse(2500, randomEdges(2500, 10_000)).flops;
    expect(
      analyse(
        6000,
        parts.flatMap((edges) => [...edges]),
      ).flops,
    ).toBeLessThan(2.4 * alone);
  });
});

describe('indices that are to go first', () => {
  test('precede their neighbours in any small matrix', () => {
    const holds = (columns, rows, perColumn, seed) => {
      const random = randomNumbers(seed);
      const edges = Array.from({ length: columns * perColumn }, (_, e) => [
        e % columns,
        columns + Math.floor(random() * rows),
      ]);
      expect(analyse(columns + rows, edges, flagBelow(columns, columns + rows)).late).toEqual([]);
    };
    const size = fc.integer({ min: 1, max: 120 });
    fc.assert(fc.property(size, size, fc.nat(8), fc.nat(), holds), { seed: 3, numRuns: 100 });
  });

  test('precede their neighbours in a dissected matrix', () => {
    const arcs = [...gridEdges(36, 36, 30)];
    const size = arcs.length + 36 * 36 * 30;
    const edges = arcs.flatMap((ends, arc) => ends.map((end) => [arc, arcs.length + end]));
    const { late, flops } = analyse(size, edges, flagBelow(arcs.length, size));
    expect(late).toEqual([]);
    expect(flops).toBeLessThan(6e9);
  });

  test('do not include a dense column', () => {
    const edges = Array.from({ length: 2000 }, (_, row) => [
      [0, 2001 + row],
      [1 + row, 2001 + row],
    ]).flat();
    expect(analyse(4001, edges, flagBelow(2001, 4001))).toMatchObject({ fill: 0, late: [0] });
  });

  test('give way where there are far more rows than columns', () => {
    const { fill, late } = analyse(1510, hubEdges(1510, 10), flagBelow(10, 1510));
    expect(fill).toBe(45);
    expect(late).toHaveLength(10);
  });
});
