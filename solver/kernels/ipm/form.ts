// Passes over the matrices of a conic form, whose symbols src/conic/form.ts names.
import { Ints, Reals, record } from '../memory';

@unmanaged
export class Form {
  n: i32;
  m: i32;
  /** P's lower triangle, sorted by column. */
  count: i32;
  pRow: Ints;
  pColumn: Ints;
  pValue: Reals;
  /** G, by rows. */
  start: Ints;
  index: Ints;
  value: Reals;
}

export function createForm(
  n: i32,
  m: i32,
  count: i32,
  pRow: Ints,
  pColumn: Ints,
  pValue: Reals,
  start: Ints,
  index: Ints,
  value: Reals,
): Form {
  const form = record<Form>();
  form.n = n;
  form.m = m;
  form.count = count;
  form.pRow = pRow;
  form.pColumn = pColumn;
  form.pValue = pValue;
  form.start = start;
  form.index = index;
  form.value = value;
  return form;
}

/** into ← into + Px. */
export function addCurvature(form: Form, into: Reals, x: Reals): void {
  const rows = form.pRow;
  const columns = form.pColumn;
  const values = form.pValue;
  for (let p = 0, count = form.count; p < count;) {
    const j = columns[p];
    const own = x[j];
    let sum = rows[p] == j ? values[p++] * own : 0;
    for (; p < count && columns[p] == j; p++) {
      sum += values[p] * x[rows[p]];
      into[rows[p]] += values[p] * own;
    }
    into[j] += sum;
  }
}

/** v ← (x, Gx) and pull ← y_x + Gᵀy_rows, in one pass over G. */
export function multiplyBothWays(form: Form, x: Reals, y: Reals, v: Reals, pull: Reals): void {
  const n = form.n;
  const start = form.start;
  const index = form.index;
  const value = form.value;
  v.copy(x, n);
  pull.copy(y, n);
  for (let row = 0, p = 0, m = form.m; row < m; row++) {
    const multiplier = y[n + row];
    let sum: f64 = 0;
    for (const end = start[row + 1]; p < end; p++) {
      sum += value[p] * x[index[p]];
      pull[index[p]] += value[p] * multiplier;
    }
    v[n + row] = sum;
  }
}

function raise(sizes: Reals, t: i32, size: f64): void {
  sizes[t] = select(size, sizes[t], size > sizes[t]);
}

/** sizes ← the largest entry in each row of S [cost·P Gᵀ; G 0] S, where S = diag(factor). */
export function measureRows(form: Form, factor: Reals, cost: f64, sizes: Reals): void {
  const n = form.n;
  sizes.fill(0, n + form.m);
  for (let p = 0; p < form.count; p++) {
    const size = abs(form.pValue[p]) * cost * factor[form.pRow[p]] * factor[form.pColumn[p]];
    raise(sizes, form.pRow[p], size);
    raise(sizes, form.pColumn[p], size);
  }
  for (let row = 0, p = 0; row < form.m; row++) {
    for (const end = form.start[row + 1]; p < end; p++) {
      const size = abs(form.value[p]) * factor[n + row] * factor[form.index[p]];
      raise(sizes, form.index[p], size);
      raise(sizes, n + row, size);
    }
  }
}

/** A positive number's bits, less those of 1, are about 2⁵² times its binary logarithm. */
const BITS_OF_ONE: i64 = 0x3ff0000000000000;
const BITS_PER_OCTAVE: f64 = <f64>((<i64>1) << 52);

/**
 * sizes ← about the geometric mean of the entries in each row of S [0 Gᵀ; G 0] S. `counts` is scratch space.
 * Returns the root mean square of their binary logarithms.
 */
export function averageRows(form: Form, factor: Reals, sizes: Reals, counts: Reals): f64 {
  const n = form.n;
  let squares: f64 = 0;
  sizes.fill(0, n + form.m);
  counts.fill(0, n + form.m);
  for (let row = 0, p = 0; row < form.m; row++) {
    for (const end = form.start[row + 1]; p < end; p++) {
      const j = form.index[p];
      const logarithm = <f64>(reinterpret<i64>(abs(form.value[p]) * factor[n + row] * factor[j]) - BITS_OF_ONE);
      sizes[j] += logarithm;
      sizes[n + row] += logarithm;
      counts[j] += 1;
      squares += logarithm * logarithm;
    }
    counts[n + row] = form.start[row + 1] - form.start[row];
  }
  for (let t = 0; t < n + form.m; t++) {
    if (counts[t] > 0) sizes[t] = reinterpret<f64>(BITS_OF_ONE + <i64>(sizes[t] / counts[t]));
  }
  return sqrt(squares / form.start[form.m]) / BITS_PER_OCTAVE;
}

/** The mean magnitude of the entries of S P S; NaN if there are none. */
export function typicalCurvature(form: Form, factor: Reals): f64 {
  let sum: f64 = 0;
  for (let p = 0; p < form.count; p++) sum += abs(form.pValue[p]) * factor[form.pRow[p]] * factor[form.pColumn[p]];
  return sum / form.count;
}

/** Divides each factor by the root of its row's size. Returns how far the worst row was from 1, as a ratio. */
export function shrinkFactors(form: Form, factor: Reals, sizes: Reals): f64 {
  let worst: f64 = 1;
  for (let t = 0; t < form.n + form.m; t++) {
    if (sizes[t] == 0) continue;
    factor[t] /= sqrt(sizes[t]);
    worst = max(worst, max(sizes[t], 1 / sizes[t]));
  }
  return worst;
}

const EXPONENT_BITS: u64 = 0x7ff0000000000000;

/** Rounds the factors to powers of two, and scales the matrices, the costs and the bounds by them. */
export function applyFactors(form: Form, factor: Reals, cost: f64, q: Reals, lower: Reals, upper: Reals): void {
  const n = form.n;
  for (let t = 0; t < n + form.m; t++) {
    factor[t] = reinterpret<f64>(reinterpret<u64>(factor[t] * Math.SQRT2) & EXPONENT_BITS);
    const boundFactor = t < n ? 1 / factor[t] : factor[t];
    lower[t] *= boundFactor;
    upper[t] *= boundFactor;
    if (t < n) q[t] *= cost * factor[t];
  }
  for (let p = 0; p < form.count; p++) form.pValue[p] *= cost * factor[form.pRow[p]] * factor[form.pColumn[p]];
  for (let row = 0, p = 0; row < form.m; row++) {
    for (const end = form.start[row + 1]; p < end; p++) form.value[p] *= factor[n + row] * factor[form.index[p]];
  }
}
