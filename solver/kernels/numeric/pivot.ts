import { Factor } from '../factor';

/** The k-th pivot, or its replacement. */
export function acceptPivot(factor: Factor, k: i32, pivot: f64): f64 {
  const sign = <f64>factor.signs[k];
  if (sign * pivot > factor.threshold && abs(pivot) < Infinity) return pivot;
  if (!(abs(pivot) < Infinity)) factor.failed = true;
  atomic.add<i32>(changetype<usize>(factor) + offsetof<Factor>('replaced'), 1);
  return sign * factor.replacement;
}
