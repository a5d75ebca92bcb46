// Solves L D Lᵀ w = b in place, in elimination order. T is `f64` for one system, and `v128` for two.

import { Factor, Panel } from '../factor';
import { Raw, Reals } from '../memory';
import { Lanes } from './lanes';
import { backwardPairStrips, backwardStrips, forwardPairStrips, forwardStrips } from './strips';

/** w ← D⁻¹ L⁻¹ w. */
export function sweepForward<T>(factor: Factor, w: Raw<T>): void {
  forwardThin<T>(factor, w);
  for (let s = 0; s < factor.panelCount; s++) forwardPanel<T>(factor.panels[s], factor.inverse, w);
}

/** w ← L⁻ᵀ w. */
export function sweepBackward<T>(factor: Factor, w: Raw<T>): void {
  for (let s = factor.panelCount - 1; s >= 0; s--) backwardPanel<T>(factor.panels[s], w);
  backwardThin<T>(factor, w);
}

function forwardThin<T>(factor: Factor, w: Raw<T>): void {
  const start = factor.thinStart;
  const rows = factor.rows;
  const entries = factor.entries;
  const inverse = factor.inverse;
  for (let k = 0, p = 0, count = factor.thinCount; k < count; k++) {
    const known = w[k];
    const end = start[k + 1];
    w[k] = Lanes.times<T>(known, inverse[k]);
    while (++p < end) {
      const i = rows[p];
      w[i] = Lanes.less<T>(w[i], entries[p], known);
    }
  }
}

function backwardThin<T>(factor: Factor, w: Raw<T>): void {
  const start = factor.thinStart;
  const rows = factor.rows;
  const entries = factor.entries;
  for (let k = factor.thinCount - 1, p = start[k + 1]; k >= 0; k--) {
    const diagonal = start[k];
    let sum = w[k];
    while (--p > diagonal) sum = Lanes.less<T>(sum, entries[p], w[rows[p]]);
    w[k] = sum;
  }
}

function forwardPanel<T>(panel: Panel, inverse: Reals, w: Raw<T>): void {
  const width = panel.width;
  const whole = width & ~3;
  for (let i = 0; i < whole; i += 4) {
    if (i > 0) forwardBlock<T>(panel, i, i + 4, i, w);
    forwardRows<T>(panel, i + 1, i + 4, i, w);
  }
  // The rows below are taken in fours, and the few that are left over go with the rest of the triangle.
  const strips = width + ((panel.height - width) & 3);
  forwardRows<T>(panel, whole, strips, 0, w);
  forwardBlock<T>(panel, strips, panel.height, width, w);
  for (let k = panel.first, end = k + width; k < end; k++) w[k] = Lanes.times<T>(w[k], inverse[k]);
}

function backwardPanel<T>(panel: Panel, w: Raw<T>): void {
  const width = panel.width;
  const whole = width & ~3;
  const strips = width + ((panel.height - width) & 3);
  backwardBlock<T>(panel, strips, panel.height, width, w);
  backwardRows<T>(panel, whole, strips, 0, w);
  for (let i = whole - 4; i >= 0; i -= 4) {
    backwardRows<T>(panel, i + 1, i + 4, i, w);
    if (i > 0) backwardBlock<T>(panel, i, i + 4, i, w);
  }
}

/** One row at a time, from the column `left` up to the diagonal or the panel's edge. */
function forwardRows<T>(panel: Panel, from: i32, to: i32, left: i32, w: Raw<T>): void {
  const own = w.from(panel.first);
  for (let i = from; i < to; i++) {
    const row = panel.row(i);
    let sum = w[panel.rows[i]];
    for (let c = left, end = min(i, panel.width); c < end; c++) sum = Lanes.less<T>(sum, row[c], own[c]);
    w[panel.rows[i]] = sum;
  }
}

function backwardRows<T>(panel: Panel, from: i32, to: i32, left: i32, w: Raw<T>): void {
  const own = w.from(panel.first);
  for (let i = to - 1; i >= from; i--) {
    const row = panel.row(i);
    const known = w[panel.rows[i]];
    for (let c = left, end = min(i, panel.width); c < end; c++) own[c] = Lanes.less<T>(own[c], row[c], known);
  }
}

function forwardBlock<T>(panel: Panel, from: i32, to: i32, length: i32, w: Raw<T>): void {
  if (isVector<T>()) forwardPairStrips(panel, from, to, length, changetype<Raw<v128>>(w));
  else forwardStrips(panel, from, to, length, changetype<Reals>(w));
}

function backwardBlock<T>(panel: Panel, from: i32, to: i32, length: i32, w: Raw<T>): void {
  if (isVector<T>()) backwardPairStrips(panel, from, to, length, changetype<Raw<v128>>(w));
  else backwardStrips(panel, from, to, length, changetype<Reals>(w));
}
