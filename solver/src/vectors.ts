export function dot(a: Float64Array, b: Float64Array, from = 0, to = a.length): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += a[k] * b[k];
  return sum;
}

/** The largest magnitude. */
export function largest(a: Float64Array, from = 0, to = a.length): number {
  let most = 0;
  for (let k = from; k < to; k++) {
    const size = Math.abs(a[k]);
    if (size > most) most = size;
  }
  return most;
}

export function norm(a: Float64Array, from = 0, to = a.length): number {
  return Math.sqrt(dot(a, a, from, to));
}

/** y ← y + factor · x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < y.length; k++) y[k] += factor * x[k];
}

/** x ← factor · x. */
export function rescale(x: Float64Array, factor: number): Float64Array {
  for (let k = 0; k < x.length; k++) x[k] *= factor;
  return x;
}

export function clamp(value: number, lower: number, upper: number): number {
  return value < lower ? lower : value > upper ? upper : value;
}
