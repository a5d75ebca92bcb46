// The matrix product C ← C − A D Bᵀ, in tiles of 4 × 4 that are held in eight SIMD registers.
//
// A and B are rows of one panel. A is read where it lies; B is first scaled by D and packed.

import { Panel } from '../factor';
import { Addresses, Reals } from '../memory';
import { addProduct, subtractAt } from '../simd';

export const TILE = 4;

/**
 * Packs the first `depth` columns of a panel's rows from `from` up to `to`, which are at most four, times D.
 * The four entries of each column lie side by side, with zeros for missing rows.
 */
export function packRows(panel: Panel, from: i32, to: i32, depth: i32, packed: Reals): void {
  const stride = (<usize>panel.width) << 3;
  const count = to - from;
  const row0 = panel.row(from);
  const row1 = panel.row(min(from + 1, to - 1));
  const row2 = panel.row(min(from + 2, to - 1));
  const row3 = panel.row(to - 1);
  const lowMask = i64x2(-1, count > 1 ? -1 : 0);
  const highMask = i64x2(count > 2 ? -1 : 0, count > 3 ? -1 : 0);
  let diagonal = panel.block;
  for (let k = 0; k < depth; k++) {
    const d = v128.load64_splat(diagonal);
    const low = v128.load64_lane(row1.at(k), v128.load64_zero(row0.at(k)), 1);
    const high = v128.load64_lane(row3.at(k), v128.load64_zero(row2.at(k)), 1);
    v128.store(packed.at(TILE * k), v128.and(f64x2.mul(low, d), lowMask));
    v128.store(packed.at(TILE * k), v128.and(f64x2.mul(high, d), highMask), 16);
    diagonal += stride + 8;
  }
}

/** Four rows of A and the rows of C that they go to, by address. */
@unmanaged
export class Strip {
  a0!: usize;
  a1!: usize;
  a2!: usize;
  a3!: usize;
  c0!: usize;
  c1!: usize;
  c2!: usize;
  c3!: usize;
}

/** Subtracts a row of tiles from the strip's rows of C, at the given offsets. `depth` is at least 1. */
export function subtractTiles(strip: Strip, packed: Reals, depth: i32, offsets: Addresses, tiles: i32): void {
  const bytes = (<usize>depth) << 3;
  let b = packed.at(0);
  for (let t = 0; t < tiles; t++) {
    const a0 = strip.a0;
    const a1 = strip.a1;
    const a2 = strip.a2;
    const a3 = strip.a3;
    let low0 = f64x2.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let k: usize = 0;
    do {
      const low = v128.load(b);
      const high = v128.load(b, 16);
      let a = v128.load64_splat(a0 + k);
      low0 = addProduct(low0, a, low);
      high0 = addProduct(high0, a, high);
      a = v128.load64_splat(a1 + k);
      low1 = addProduct(low1, a, low);
      high1 = addProduct(high1, a, high);
      a = v128.load64_splat(a2 + k);
      low2 = addProduct(low2, a, low);
      high2 = addProduct(high2, a, high);
      a = v128.load64_splat(a3 + k);
      low3 = addProduct(low3, a, low);
      high3 = addProduct(high3, a, high);
      b += 32;
      k += 8;
    } while (k < bytes);
    const columns = offsets.from(TILE * t);
    Tile.subtractColumns(strip, columns[0], columns[1], low0, low1, low2, low3);
    Tile.subtractColumns(strip, columns[2], columns[3], high0, high1, high2, high3);
  }
}

/** Methods, since only those can be forced inline. A call would spill the tile from its registers. */
class Tile {
  @inline static subtractColumns(
    strip: Strip,
    left: usize,
    right: usize,
    v0: v128,
    v1: v128,
    v2: v128,
    v3: v128,
  ): void {
    if (right == left + 8) {
      subtractAt(strip.c0 + left, v0);
      subtractAt(strip.c1 + left, v1);
      subtractAt(strip.c2 + left, v2);
      subtractAt(strip.c3 + left, v3);
    } else {
      Tile.subtractApart(strip.c0, left, right, v0);
      Tile.subtractApart(strip.c1, left, right, v1);
      Tile.subtractApart(strip.c2, left, right, v2);
      Tile.subtractApart(strip.c3, left, right, v3);
    }
  }

  @inline static subtractApart(row: usize, left: usize, right: usize, pair: v128): void {
    store<f64>(row + left, load<f64>(row + left) - f64x2.extract_lane(pair, 0));
    store<f64>(row + right, load<f64>(row + right) - f64x2.extract_lane(pair, 1));
  }
}
