// Where each entry of the KKT matrix lies in its lower triangle. The unknowns are the variables, the rows, and one
// extra unknown a cone. A cone's first row has an entry in every column that any of the cone's rows has.
import { coneCount, type ConicForm } from '../conic/form';
import type { Arena } from '../linalg/arena';
import type { LowerPattern } from '../linalg/types';
import type { SparseRows } from '../problem/problem';
import { accumulate } from '../problem/triplets';

export interface KktLayout {
  pattern: LowerPattern;
  /** The entries that never change: P's and G's. */
  values: Float64Array;
  /** The cones' first rows, cone by cone: their columns, and their positions in `values`. */
  heads: { start: Int32Array; column: Int32Array; position: Int32Array };
}

export function layOutKkt(form: ConicForm, arena: Arena): KktLayout {
  const { n, m, P, G, coneStart } = form;
  const cones = coneCount(form);
  const size = n + m + cones;
  const heads = headPatterns(form);

  const start = arena.allocate(Int32Array, size + 1).fill(1, 1);
  for (let p = 0; p < P.value.length; p++) if (P.i[p] !== P.j[p]) start[P.j[p] + 1]++;
  countColumns(start, G.index, 0, G.start[coneStart[0] - n]);
  countColumns(start, heads.column, 0, heads.start[cones]);
  for (let c = 0; c < cones; c++) {
    countColumns(start, G.index, G.start[coneStart[c] + 1 - n], G.start[coneStart[c + 1] - n]);
    start.fill(2, coneStart[c] + 2, coneStart[c + 1] + 1);
  }
  accumulate(start);

  const index = arena.allocate(Int32Array, start[size]);
  const values = new Float64Array(start[size]);
  const next = new Int32Array(size);
  for (let t = 0; t < size; t++) {
    index[start[t]] = t;
    next[t] = start[t] + 1;
  }
  for (let p = 0; p < P.value.length; p++) {
    const position = P.i[p] === P.j[p] ? start[P.j[p]] : next[P.j[p]]++;
    index[position] = P.i[p];
    values[position] = P.value[p];
  }
  placeRows(G, n, n, coneStart[0], next, index, values);
  for (let c = 0; c < cones; c++) {
    for (let p = heads.start[c]; p < heads.start[c + 1]; p++) {
      heads.position[p] = next[heads.column[p]]++;
      index[heads.position[p]] = coneStart[c];
    }
    placeRows(G, n, coneStart[c] + 1, coneStart[c + 1], next, index, values);
    for (let t = coneStart[c] + 1; t < coneStart[c + 1]; t++) index[next[t]] = n + m + c;
  }
  return { pattern: { size, start, index }, values, heads };
}

function countColumns(start: Int32Array, columns: Int32Array, from: number, to: number): void {
  for (let p = from; p < to; p++) start[columns[p] + 1]++;
}

function placeRows(
  G: SparseRows,
  n: number,
  from: number,
  to: number,
  next: Int32Array,
  index: Int32Array,
  values: Float64Array,
) {
  for (let t = from; t < to; t++) {
    for (let p = G.start[t - n]; p < G.start[t - n + 1]; p++) {
      const position = next[G.index[p]]++;
      index[position] = t;
      values[position] = G.value[p];
    }
  }
}

function headPatterns(form: ConicForm): KktLayout['heads'] {
  const { n, m, G, coneStart } = form;
  const start = new Int32Array(coneStart.length);
  const column = new Int32Array(G.start[m] - G.start[coneStart[0] - n]);
  const seenIn = new Int32Array(n).fill(-1);
  let count = 0;
  for (let c = 0; c < coneCount(form); c++) {
    for (let p = G.start[coneStart[c] - n]; p < G.start[coneStart[c + 1] - n]; p++) {
      if (seenIn[G.index[p]] === c) continue;
      seenIn[G.index[p]] = c;
      column[count++] = G.index[p];
    }
    start[c + 1] = count;
  }
  return { start, column, position: new Int32Array(count) };
}
