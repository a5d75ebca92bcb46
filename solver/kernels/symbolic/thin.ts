// Decides which columns of L are thin, and in what order they are best taken.

import { invert, sortByKey } from '../lists';
import { Ints, NONE, ints, mark, release } from '../memory';
import { Tree, renumber } from './tree';

/** The most rows below the diagonal of a thin column. */
const THIN_ROWS = 12;
/** A column's targets grow with the square of its rows, so there may be only so many, and so many for each non-zero. */
const FREE_TARGETS = 8e6;
const TARGETS_PER_NONZERO = 2.5;
/** Thin columns are rearranged in runs of this many, which stay within the cache. */
const RUN = 2048;

/** Moves to the front the short columns that have only such descendants, and returns how many there are. */
export function moveThinFirst(tree: Tree): i32 {
  const size = tree.size;
  const marked = mark();
  const columns = ints(size);
  const keys = ints(size);
  const thinCount = partition(tree, affordableRows(tree), keys, columns);
  for (let from = 0; from < thinCount; from += RUN)
    arrangeRun(tree, columns.from(from), min(RUN, thinCount - from), keys);
  renumber(tree, invert(columns, size, keys));
  release(marked);
  return thinCount;
}

/** The most rows that thin columns can have within the budget for their targets. */
function affordableRows(tree: Tree): i32 {
  const columns = ints(THIN_ROWS + 2);
  for (let j = 0; j < tree.size; j++) columns[min(tree.count[j], THIN_ROWS + 1)]++;
  let budget = FREE_TARGETS + TARGETS_PER_NONZERO * tree.nonzeros;
  for (let rows = 1; rows <= THIN_ROWS; rows++) {
    budget -= <f64>columns[rows] * targetCount(rows);
    if (budget < 0) return rows - 1;
  }
  return THIN_ROWS;
}

/** How many entries a thin column with so many rows below its diagonal updates. */
export function targetCount(rows: i32): i32 {
  return (rows * (rows + 1)) >> 1;
}

/** Lists the thin columns and then the others, each in their order. `thick` is zero, and stays so for thin ones. */
function partition(tree: Tree, mostRows: i32, thick: Ints, columns: Ints): i32 {
  let thinCount = 0;
  for (let j = 0; j < tree.size; j++) {
    if (!thick[j] && tree.count[j] <= mostRows) {
      columns[thinCount++] = j;
      continue;
    }
    thick[j] = 1;
    if (tree.parent[j] != NONE) thick[tree.parent[j]] = 1;
  }
  for (let j = 0, k = thinCount; k < tree.size; j++) if (thick[j]) columns[k++] = j;
  return thinCount;
}

/**
 * Sorts by height in the tree and then by length. Neighbours then seldom wait for each other's results, and the
 * processor foresees where each column's loop ends.
 */
function arrangeRun(tree: Tree, columns: Ints, length: i32, height: Ints): void {
  const last = columns[length - 1];
  for (let k = 0; k < length; k++) {
    const j = columns[k];
    const up = tree.parent[j];
    if (up != NONE && up <= last) height[up] = max(height[up], height[j] + 1);
  }
  sortByKey(columns, length, tree.count, THIN_ROWS + 1);
  sortByKey(columns, length, height, length);
}
