// The sides' share of src/ipm/start.ts.
import { clamp } from '../form';
import { Reals } from '../memory';
import { Sides } from './sides';

/** Sets the diagonal to 1 wherever there is a side, and the right-hand side to the allowed values that are nearest 0. */
export function aimAtZero(sides: Sides, diagonal: Reals, rhs: Reals): void {
  for (let k = 0; k < sides.count; k++) diagonal[sides.at[k]] = 1;
  for (let t = 0; t < sides.end; t++) rhs[t] = clamp(0, sides.lower[t], sides.upper[t]);
}

/** Sets z from y. Of two sides in one place, the one that y does not press on gets 0. */
export function splitMultipliers(sides: Sides, z: Reals, y: Reals): void {
  for (let k = 0; k < sides.count; k++) {
    const t = sides.at[k];
    const multiplier = <f64>sides.sign[k] * y[t];
    z[k] = multiplier < 0 && isFinite(sides.upper[t] - sides.lower[t]) ? 0 : multiplier;
  }
}

export function least(u: Reals, length: i32): f64 {
  let value: f64 = Infinity;
  for (let k = 0; k < length; k++) if (u[k] < value) value = u[k];
  return value;
}

/** into ← min(u + amount, cap). */
export function raiseUpTo(into: Reals, u: Reals, amount: f64, cap: f64, length: i32): void {
  for (let k = 0; k < length; k++) into[k] = min(u[k] + amount, cap);
}

export function sum(u: Reals, length: i32): f64 {
  let total: f64 = 0;
  for (let k = 0; k < length; k++) total += u[k];
  return total;
}

/** Shrinks the multiplier of each slack beyond `far`, so that their product is as if the slack were `far`. */
export function discountFar(z: Reals, s: Reals, far: f64, length: i32): void {
  for (let k = 0; k < length; k++) if (s[k] > far) z[k] *= far / s[k];
}
