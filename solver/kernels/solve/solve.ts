import { Factor } from '../factor';
import { Raw, Reals } from '../memory';
import { sweepBackward, sweepForward } from './sweeps';

/** x ← Pᵀ (L D Lᵀ)⁻¹ P x. */
export function solve(factor: Factor, x: Reals): void {
  const order = factor.order;
  const w = factor.work;
  for (let k = 0, size = factor.matrix.size; k < size; k++) w[k] = x[order[k]];
  sweepForward<f64>(factor, w);
  finishSolve(factor, x);
}

/** x ← Pᵀ L⁻ᵀ w, for the w in the factor's `work`. */
export function finishSolve(factor: Factor, x: Reals): void {
  const order = factor.order;
  const w = factor.work;
  sweepBackward<f64>(factor, w);
  for (let k = 0, size = factor.matrix.size; k < size; k++) x[order[k]] = w[k];
}

export function solvePair(factor: Factor, x: Reals, y: Reals): void {
  const size = factor.matrix.size;
  const order = factor.order;
  const w = changetype<Raw<v128>>(factor.work);
  for (let k = 0; k < size; k++) w[k] = v128.load64_lane(y.at(order[k]), v128.load64_zero(x.at(order[k])), 1);
  sweepForward<v128>(factor, w);
  sweepBackward<v128>(factor, w);
  for (let k = 0; k < size; k++) {
    const i = order[k];
    const pair = w[k];
    x[i] = f64x2.extract_lane(pair, 0);
    y[i] = f64x2.extract_lane(pair, 1);
  }
}
