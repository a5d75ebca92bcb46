import type { ConicForm } from '../conic/form';
import type { Quadratic, SparseRows } from '../problem/problem';
import type { Reductions } from './presolve';

/** What is left after the reductions, in arrays of its own. */
export interface Reduced {
  form: ConicForm;
  /** For each of its variables and rows, the place in the full form's v. */
  origin: Int32Array;
  /** The objective's share that the fixed variables make. */
  constant: number;
}

export function reduce(full: ConicForm, reductions: Reductions): Reduced {
  const { gone } = reductions;
  const place = new Int32Array(gone.length);
  const kept = new Int32Array(gone.length);
  let size = 0;
  let n = 0;
  for (let t = 0; t < gone.length; t++) {
    place[t] = gone[t] ? -1 : size;
    if (gone[t]) continue;
    kept[size++] = t;
    if (t < full.n) n++;
  }
  const origin = kept.subarray(0, size);
  const lower = new Float64Array(size);
  const upper = new Float64Array(size);
  for (let t = 0; t < size; t++) {
    const source = t < n ? reductions : full;
    lower[t] = source.lower[origin[t]];
    upper[t] = source.upper[origin[t]];
  }
  const { P, q, constant } = reduceObjective(full, place, reductions.lower, n);
  const G = reduceRows(full, place, reductions.lower, lower.subarray(n), upper.subarray(n));
  const coneStart = full.coneStart.map((t) => t - (gone.length - size));
  return { form: { n, m: size - n, P, q, G, lower, upper, coneStart }, origin, constant };
}

function reduceObjective(full: ConicForm, place: Int32Array, fixed: Float64Array, n: number) {
  const q = new Float64Array(n);
  let constant = 0;
  for (let j = 0; j < full.n; j++) {
    if (place[j] >= 0) q[place[j]] = full.q[j];
    else constant += full.q[j] * fixed[j];
  }
  const { length } = full.P.value;
  const [rows, columns, values] = [new Int32Array(length), new Int32Array(length), new Float64Array(length)];
  let count = 0;
  for (let p = 0; p < length; p++) {
    const i = full.P.i[p];
    const j = full.P.j[p];
    const value = full.P.value[p];
    if (place[i] >= 0 && place[j] >= 0) {
      rows[count] = place[i];
      columns[count] = place[j];
      values[count++] = value;
    } else if (place[i] >= 0) q[place[i]] += value * fixed[j];
    else if (place[j] >= 0) q[place[j]] += value * fixed[i];
    else constant += (i === j ? 0.5 : 1) * value * fixed[i] * fixed[j];
  }
  const P: Quadratic = { i: rows.subarray(0, count), j: columns.subarray(0, count), value: values.subarray(0, count) };
  return { P, q, constant };
}

/** The remaining rows, with the fixed variables' share moved into their bounds. */
function reduceRows(
  { n, m, G }: ConicForm,
  place: Int32Array,
  fixed: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
): SparseRows {
  const start = new Int32Array(lower.length + 1);
  const index = new Int32Array(G.start[m]);
  const value = new Float64Array(G.start[m]);
  let count = 0;
  for (let row = 0, k = 0; row < m; row++) {
    if (place[n + row] < 0) continue;
    let share = 0;
    for (let p = G.start[row]; p < G.start[row + 1]; p++) {
      const j = G.index[p];
      if (place[j] < 0) share += G.value[p] * fixed[j];
      else {
        index[count] = place[j];
        value[count++] = G.value[p];
      }
    }
    lower[k] -= share;
    upper[k] -= share;
    start[++k] = count;
  }
  return { start, index: index.subarray(0, count), value: value.subarray(0, count) };
}
