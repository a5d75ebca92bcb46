// Products of a panel's rows with the unknowns w, four rows at a time, over the panel's first `length` columns.
//
// Forward, w[row] loses the row times the panel's own unknowns. Backward, those lose the row times w[row].
// The SIMD lanes hold two columns.

import { Panel } from '../factor';
import { Reals } from '../memory';
import { addProduct } from '../simd';

export function forwardStrips(panel: Panel, from: i32, to: i32, length: i32, w: Reals): void {
  const stride = (<usize>panel.width) << 3;
  const own = w.at(panel.first);
  const even = (<usize>(length & ~1)) << 3;
  for (let i = from, r0 = panel.row(from).at(0); i < to; i += 4, r0 += 4 * stride) {
    const r1 = r0 + stride;
    const r2 = r1 + stride;
    const r3 = r2 + stride;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let c: usize = 0; c < even; c += 16) {
      const x = v128.load(own + c);
      s0 = addProduct(s0, x, v128.load(r0 + c));
      s1 = addProduct(s1, x, v128.load(r1 + c));
      s2 = addProduct(s2, x, v128.load(r2 + c));
      s3 = addProduct(s3, x, v128.load(r3 + c));
    }
    let upper = f64x2.add(v128.shuffle<f64>(s0, s1, 0, 2), v128.shuffle<f64>(s0, s1, 1, 3));
    let lower = f64x2.add(v128.shuffle<f64>(s2, s3, 0, 2), v128.shuffle<f64>(s2, s3, 1, 3));
    if (length & 1) {
      const x = v128.load64_splat(own + even);
      upper = addProduct(upper, x, v128.load64_lane(r1 + even, v128.load64_zero(r0 + even), 1));
      lower = addProduct(lower, x, v128.load64_lane(r3 + even, v128.load64_zero(r2 + even), 1));
    }
    const rows = panel.rows.from(i);
    w[rows[0]] -= f64x2.extract_lane(upper, 0);
    w[rows[1]] -= f64x2.extract_lane(upper, 1);
    w[rows[2]] -= f64x2.extract_lane(lower, 0);
    w[rows[3]] -= f64x2.extract_lane(lower, 1);
  }
}

export function backwardStrips(panel: Panel, from: i32, to: i32, length: i32, w: Reals): void {
  const stride = (<usize>panel.width) << 3;
  const own = w.at(panel.first);
  const even = (<usize>(length & ~1)) << 3;
  for (let i = to - 4, r0 = panel.row(i).at(0); i >= from; i -= 4, r0 -= 4 * stride) {
    const r1 = r0 + stride;
    const r2 = r1 + stride;
    const r3 = r2 + stride;
    const rows = panel.rows.from(i);
    const x0 = v128.load64_splat(w.at(rows[0]));
    const x1 = v128.load64_splat(w.at(rows[1]));
    const x2 = v128.load64_splat(w.at(rows[2]));
    const x3 = v128.load64_splat(w.at(rows[3]));
    for (let c: usize = 0; c < even; c += 16) {
      const upper = addProduct(f64x2.mul(x0, v128.load(r0 + c)), x1, v128.load(r1 + c));
      const lower = addProduct(f64x2.mul(x2, v128.load(r2 + c)), x3, v128.load(r3 + c));
      v128.store(own + c, f64x2.sub(v128.load(own + c), f64x2.add(upper, lower)));
    }
    if (length & 1) {
      const upper = addProduct(f64x2.mul(x0, v128.load64_zero(r0 + even)), x1, v128.load64_zero(r1 + even));
      const lower = addProduct(f64x2.mul(x2, v128.load64_zero(r2 + even)), x3, v128.load64_zero(r3 + even));
      store<f64>(own + even, load<f64>(own + even) - f64x2.extract_lane(f64x2.add(upper, lower), 0));
    }
  }
}
