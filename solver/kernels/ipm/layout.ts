// Where each entry of the KKT matrix lies in its lower triangle. The unknowns are the variables, the rows, and one
// extra unknown a cone. A cone's first row has an entry in every column that any of the cone's rows has.
import { Form } from '../form';
import { Ints, Raw, Reals, array, ints, mark, nones, record, release } from '../memory';

/** src/ipm/kkt.ts reads these fields, in this order. */
@unmanaged
export class Layout {
  start: Ints;
  index: Ints;
  /** With the entries that never change, P's and G's, in place. */
  values: Reals;
  /** P's diagonal. */
  curvature: Reals;
  /** 1 for each variable that P couples to no other. */
  uncoupled: Raw<u8>;
  /** The cones' first rows, cone by cone: their columns, and their positions in `values`. */
  headStart: Ints;
  headColumn: Ints;
  headPosition: Ints;
}

export function layOutKkt(form: Form, cones: i32, coneStart: Ints): Layout {
  const size = form.n + form.m + cones;
  const layout = record<Layout>();
  listHeads(layout, form, cones, coneStart);
  countEntries(layout, form, cones, coneStart);
  layout.index = ints(layout.start[size]);
  layout.values = array<f64>(layout.start[size]);
  layout.curvature = array<f64>(form.n);
  layout.uncoupled = array<u8>(size).fill(1, form.n);

  const marked = mark();
  const next = ints(size).copy(layout.start, size);
  for (let t = 0; t < size; t++) place(layout, next, t, t, 0);
  placeCurvature(layout, next, form);
  placeRows(layout, next, form, form.n, form.end);
  for (let c = 0; c < cones; c++) {
    for (let p = layout.headStart[c]; p < layout.headStart[c + 1]; p++) {
      layout.headPosition[p] = next[layout.headColumn[p]];
      place(layout, next, coneStart[c], layout.headColumn[p], 0);
    }
    placeRows(layout, next, form, coneStart[c] + 1, coneStart[c + 1]);
    for (let t = coneStart[c] + 1; t < coneStart[c + 1]; t++) place(layout, next, form.n + form.m + c, t, 0);
  }
  release(marked);
  return layout;
}

function listHeads(layout: Layout, form: Form, cones: i32, coneStart: Ints): void {
  const room = form.start[form.m] - form.start[form.end - form.n];
  layout.headStart = ints(cones + 1);
  layout.headColumn = ints(room);
  layout.headPosition = ints(room);
  const marked = mark();
  const seenIn = nones(cones > 0 ? form.n : 0);
  for (let c = 0, count = 0; c < cones; c++) {
    for (let p = form.start[coneStart[c] - form.n]; p < form.start[coneStart[c + 1] - form.n]; p++) {
      if (seenIn[form.index[p]] == c) continue;
      seenIn[form.index[p]] = c;
      layout.headColumn[count++] = form.index[p];
    }
    layout.headStart[c + 1] = count;
  }
  release(marked);
}

function countEntries(layout: Layout, form: Form, cones: i32, coneStart: Ints): void {
  const size = form.n + form.m + cones;
  layout.start = ints(size + 1);
  const counts = layout.start.from(1).fill(1, size);
  for (let p = 0; p < form.count; p++) if (form.pRow[p] != form.pColumn[p]) counts[form.pColumn[p]] += 1;
  countColumns(counts, form.index, 0, form.start[form.end - form.n]);
  countColumns(counts, layout.headColumn, 0, layout.headStart[cones]);
  for (let c = 0; c < cones; c++) {
    countColumns(counts, form.index, form.start[coneStart[c] + 1 - form.n], form.start[coneStart[c + 1] - form.n]);
    counts.from(coneStart[c] + 1).fill(2, coneStart[c + 1] - coneStart[c] - 1);
  }
  for (let t = 0; t < size; t++) counts[t] += layout.start[t];
}

function countColumns(counts: Ints, columns: Ints, from: i32, to: i32): void {
  for (let p = from; p < to; p++) counts[columns[p]] += 1;
}

function place(layout: Layout, next: Ints, row: i32, column: i32, value: f64): void {
  layout.index[next[column]] = row;
  layout.values[next[column]] = value;
  next[column] += 1;
}

function placeCurvature(layout: Layout, next: Ints, form: Form): void {
  for (let p = 0; p < form.count; p++) {
    const i = form.pRow[p];
    const j = form.pColumn[p];
    if (i == j) layout.curvature[j] = form.pValue[p];
    else {
      place(layout, next, i, j, form.pValue[p]);
      layout.uncoupled[i] = 0;
      layout.uncoupled[j] = 0;
    }
  }
}

function placeRows(layout: Layout, next: Ints, form: Form, from: i32, to: i32): void {
  for (let t = from; t < to; t++) {
    for (let p = form.start[t - form.n]; p < form.start[t - form.n + 1]; p++) {
      place(layout, next, t, form.index[p], form.value[p]);
    }
  }
}
