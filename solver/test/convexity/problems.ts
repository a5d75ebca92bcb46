import { OBJECTIVE, quadraticOf, type Problem } from '../../src/problem/problem';
import { QuadraticList, TripletList } from '../../src/problem/triplets';

/** A seeded stream of numbers in [−1, 1). */
export function randomNumbers(seed) {
  let state = (seed ^ 0x9e3779b9) >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 31 - 1;
  };
}

export const range = (count) => Array.from({ length: count }, (_, k) => k);

/**
 * A problem from functions of the form { terms: [[i, j, coefficient]], linear: [[j, coefficient]], lower, upper }.
 * Variables are free but for `bounds`, which maps a variable to [lower, upper].
 */
export function problemOf(n, { objective = [], rows = [], bounds = {}, sense = 'minimize' }): Problem {
  const quadratics = new QuadraticList();
  const entries = new TripletList();
  for (const [i, j, coefficient] of objective) quadratics.addTerm(OBJECTIVE, i, j, coefficient);
  rows.forEach(({ terms = [], linear = [] }, row) => {
    for (const [i, j, coefficient] of terms) quadratics.addTerm(row, i, j, coefficient);
    for (const [j, coefficient] of linear) entries.add(row, j, coefficient);
  });
  return {
    sense,
    n,
    m: rows.length,
    ...quadratics.build(n, rows.length),
    c: new Float64Array(n),
    constant: 0,
    A: entries.toRows(rows.length, n),
    rowLower: Float64Array.from(rows, ({ lower = -Infinity }) => lower),
    rowUpper: Float64Array.from(rows, ({ upper = Infinity }) => upper),
    lower: Float64Array.from(range(n), (j) => bounds[j]?.[0] ?? -Infinity),
    upper: Float64Array.from(range(n), (j) => bounds[j]?.[1] ?? Infinity),
  };
}

/** The terms of ½ xᵀQx. */
export function termsOf(Q) {
  return Q.flatMap((row, i) => range(i + 1).map((j) => [i, j, i === j ? row[j] / 2 : row[j]]));
}

/** FᵀF for a random F with `rank` rows. */
export function gram(n, rank, random) {
  const columns = range(n).map(() => range(rank).map(random));
  return columns.map((a) => columns.map((b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0)));
}

/** Q in other units: each variable is scaled by up to `decades` powers of ten. */
export function rescaled(Q, decades, random) {
  const scale = Q.map(() => 10 ** (decades * random()));
  return Q.map((row, i) => row.map((entry, j) => entry * scale[i] * scale[j]));
}

/** dᵀQd, computed afresh. */
export function curvatureOf(problem, { row, direction }) {
  const d = new Float64Array(problem.n);
  direction.index.forEach((j, k) => (d[j] = direction.value[k]));
  return quadraticTerms(problem, row, d).reduce((a, b) => a + 2 * b, 0);
}

function quadraticTerms(problem, row, x, shift = 0) {
  const { i, j, value } = quadraticOf(problem, row);
  return Array.from(value, (entry, p) => (i[p] === j[p] ? (1 + shift) / 2 : 1) * entry * x[i[p]] * x[j[p]]);
}

const rowTerms = ({ start, index, value }, row, x) =>
  range(start[row + 1] - start[row]).map((k) => value[start[row] + k] * x[index[start[row] + k]]);

export const coneVector = ({ M, offset }, x) =>
  Array.from(offset, (constant, k) => rowTerms(M, k, x).reduce((a, b) => a + b, constant));

/** How far the cone's function is from the row's at x, relative to the row's terms. */
export function conicError(problem, { row, sign, shift }, cone, x) {
  const bound = sign > 0 ? problem.rowUpper[row] : problem.rowLower[row];
  const terms = [...quadraticTerms(problem, row, x, shift), ...rowTerms(problem.A, row, x), -bound];
  const v = coneVector(cone, x);
  const squares = v.slice(cone.kind === 'rotated' ? 2 : 1).reduce((sum, entry) => sum + (entry * entry) / 2, 0);
  const head = { quadratic: v[0], cone: (v[0] * v[0]) / 2, rotated: v[0] * v[1] }[cone.kind];
  const magnitude = terms.reduce((sum, term) => sum + Math.abs(term), 0);
  return Math.abs(sign * terms.reduce((a, b) => a + b) - (squares - head)) / magnitude;
}

/** weight·f·g multiplied out, for affine f and g given as [coefficients, constant]. */
export function product(weight, [f, f0], [g, g0] = [f, f0]) {
  const entries = (form) => Object.entries(form).map(([j, coefficient]) => [Number(j), coefficient]);
  return {
    terms: entries(f).flatMap(([i, a]) => entries(g).map(([j, b]) => [i, j, weight * a * b])),
    linear: [...entries(f).map(([j, a]) => [j, weight * a * g0]), ...entries(g).map(([j, b]) => [j, weight * b * f0])],
    constant: weight * f0 * g0,
  };
}

/** The row Σ products + constant ≤ 0, times `factor`. */
export function rowOf(products, constant = 0, factor = 1) {
  const bound = -factor * products.reduce((sum, item) => sum + item.constant, constant);
  return {
    terms: products.flatMap(({ terms }) => terms.map(([i, j, coefficient]) => [i, j, factor * coefficient])),
    linear: products.flatMap(({ linear }) => linear.map(([j, coefficient]) => [j, factor * coefficient])),
    [factor > 0 ? 'upper' : 'lower']: bound,
  };
}
