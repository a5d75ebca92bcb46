// Seeded quasi-definite matrices, and plain references to check a factorisation against.
import { createLdl } from '../../src/linalg/ldl';

export const KEEP_PIVOTS = { threshold: 0, replacement: 1 };

export function randomNumbers(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A diagonally dominant matrix with the given edges, random entries and random signs. */
export function matrixOf(size, edges, seed = 1) {
  const random = randomNumbers(seed);
  const columns = Array.from({ length: size }, (_, j) => new Set([j]));
  for (const [i, j] of edges) columns[Math.min(i, j)].add(Math.max(i, j));
  const start = new Int32Array(size + 1);
  columns.forEach((rows, j) => (start[j + 1] = start[j] + rows.size));
  const index = Int32Array.from(columns.flatMap((rows) => [...rows].sort((a, b) => a - b)));
  const values = Float64Array.from(index, () => 2 * random() - 1);
  const signs = Int8Array.from(columns, () => (random() < 0.5 ? 1 : -1));
  const matrix = { size, start, index, values, signs };
  const sums = new Float64Array(size).fill(0.5);
  forEachEntry(matrix, (i, j, value) => {
    sums[i] += Math.abs(value);
    sums[j] += Math.abs(value);
  });
  for (let j = 0; j < size; j++) values[start[j]] = signs[j] * sums[j];
  return matrix;
}

export function forEachEntry({ size, start, index, values }, visit) {
  for (let j = 0; j < size; j++) for (let p = start[j]; p < start[j + 1]; p++) visit(index[p], j, values[p]);
}

export function multiply(matrix, x) {
  const product = new Float64Array(matrix.size);
  forEachEntry(matrix, (i, j, value) => {
    product[i] += value * x[j];
    if (i !== j) product[j] += value * x[i];
  });
  return product;
}

export function randomVector(size, seed = 2) {
  const random = randomNumbers(seed);
  return Float64Array.from({ length: size }, () => 2 * random() - 1);
}

export const distance = (x, y) => x.reduce((most, entry, i) => Math.max(most, Math.abs(entry - y[i])), 0);

/** A factorisation with the matrix's values in place, not yet factorised. */
export function load(matrix, options?) {
  const ldl = createLdl(matrix, matrix.signs, options);
  ldl.values.set(matrix.values);
  return ldl;
}

export function* randomEdges(size, count, seed = 3) {
  const random = randomNumbers(seed);
  for (let e = 0; e < count; e++) yield [Math.floor(random() * size), Math.floor(random() * size)];
}

export function* bandEdges(size, width, first = 0) {
  for (let j = 0; j < size; j++) for (let i = j + 1; i <= j + width && i < size; i++) yield [first + i, first + j];
}

/** A grid with the given number of points along each axis. */
export function* gridEdges(...sides) {
  const size = sides.reduce((a, b) => a * b);
  let step = 1;
  for (const side of sides) {
    for (let v = 0; v < size; v++) if (Math.floor(v / step) % side < side - 1) yield [v, v + step];
    step *= side;
  }
}

/** Each of the first `hubs` vertices is joined to a share of the others. */
export function* hubEdges(size, hubs, share = 1, seed = 4) {
  const random = randomNumbers(seed);
  for (let hub = 0; hub < hubs; hub++) for (let v = hubs; v < size; v++) if (random() < share) yield [hub, v];
}

/** Gaussian elimination of a dense copy in the given order. L is returned by rows. */
export function denseLdl(matrix, order, rule = KEEP_PIVOTS) {
  const place = new Int32Array(matrix.size);
  order.forEach((index, k) => (place[index] = k));
  const lower = Array.from(place, () => new Float64Array(matrix.size));
  forEachEntry(matrix, (i, j, value) => (lower[Math.max(place[i], place[j])][Math.min(place[i], place[j])] = value));
  const pivots = new Float64Array(matrix.size);
  let replaced = 0;
  for (let k = 0; k < matrix.size; k++) {
    const sign = matrix.signs[order[k]];
    pivots[k] = lower[k][k];
    const isReplaced = sign * pivots[k] <= rule.threshold;
    const pivot = isReplaced ? sign * rule.replacement : pivots[k];
    replaced += Number(isReplaced);
    lower[k][k] = 0;
    for (let i = k + 1; i < matrix.size; i++) {
      const entry = lower[i][k];
      if (entry === 0) continue;
      lower[i][k] /= pivot;
      for (let j = k + 1; j <= i; j++) lower[i][j] -= entry * lower[j][k];
    }
  }
  return { lower, pivots, replaced };
}

/** The largest error in the solution of a system whose solution is known. */
export function solutionError(ldl, matrix) {
  const solution = randomVector(matrix.size);
  const x = multiply(matrix, solution);
  ldl.solve(x);
  return distance(x, solution);
}
