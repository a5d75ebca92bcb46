import { Matrix } from '../factor';
import { Reals } from '../memory';

/** r ← b − K x, where r may be b but not x. Returns ‖r‖∞, which is NaN if any entry is. */
export function residual(matrix: Matrix, r: Reals, b: Reals, x: Reals): f64 {
  const start = matrix.start;
  const index = matrix.index;
  const values = matrix.values;
  // Magnitudes are ordered as their bit patterns are, with NaN above all.
  let norm: u64 = 0;
  r.copy(b, matrix.size);
  for (let j = 0, p = 0, size = matrix.size; j < size; j++) {
    const own = x[j];
    let sum = values[p++] * own;
    for (const end = start[j + 1]; p < end; p++) {
      const i = index[p];
      const value = values[p];
      sum += value * x[i];
      r[i] -= value * own;
    }
    const entry = r[j] - sum;
    r[j] = entry;
    norm = max(norm, reinterpret<u64>(abs(entry)));
  }
  return reinterpret<f64>(norm);
}
