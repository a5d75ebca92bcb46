// The sides' share of src/ipm/polish.ts. For each linear place of v, `binding` is 1 where the lower bound binds, −1
// where the upper does, and `FREE` where neither does.
import { Raw, Reals } from '../memory';
import { Sides } from './sides';

type Binding = Raw<i8>;

const FREE: i8 = 0;
/** On the KKT diagonal, this holds an unknown at 0. */
const RIGID = 1e40;

/** A side binds if its slack fell faster than its multiplier in the last step (Tapia's indicator). */
export function guessBinding(sides: Sides, binding: Binding, y: Reals, s: Reals, ds: Reals, z: Reals, dz: Reals): void {
  for (let t = 0; t < sides.end; t++) binding[t] = <i8>(sides.lower[t] == sides.upper[t]);
  for (let k = 0; k < sides.count; k++) {
    const t = sides.at[k];
    if (ds[k] / s[k] < dz[k] / z[k] && <f64>sides.sign[k] * y[t] > 0) binding[t] = sides.sign[k];
  }
}

/** Holds the variables that bind, and the multipliers of the rows that do not. */
export function weighBinding(sides: Sides, binding: Binding, diagonal: Reals): void {
  for (let t = 0; t < sides.end; t++) diagonal[t] = (t < sides.n ? binding[t] != FREE : binding[t] == FREE) ? RIGID : 0;
}

function boundOf(sides: Sides, binding: Binding, t: i32): f64 {
  return binding[t] > 0 ? sides.lower[t] : sides.upper[t];
}

/** Puts the variables that bind on their bounds, and takes the multipliers from the rows that do not. */
export function snapToBinding(sides: Sides, binding: Binding, x: Reals, y: Reals): void {
  for (let j = 0; j < sides.n; j++) if (binding[j] != FREE) x[j] = boundOf(sides, binding, j);
  for (let t = sides.n; t < sides.end; t++) if (binding[t] == FREE) y[t] = 0;
}

/** `balance` is Px + q − Gᵀy. A variable that binds takes it as its multiplier, and the rest is the right-hand side. */
export function aimAtBinding(sides: Sides, binding: Binding, rhs: Reals, y: Reals, v: Reals, balance: Reals): void {
  for (let j = 0; j < sides.n; j++) {
    y[j] = binding[j] == FREE ? 0 : balance[j];
    rhs[j] = y[j] - balance[j];
  }
  for (let t = sides.n; t < sides.end; t++) rhs[t] = binding[t] == FREE ? 0 : boundOf(sides, binding, t) - v[t];
}

/** Releases the sides that pull the wrong way and binds those that are violated. Returns how many changed. */
export function reviseBinding(sides: Sides, binding: Binding, v: Reals, vNoise: f64, y: Reals, yNoise: f64): i32 {
  let changed = 0;
  for (let t = 0; t < sides.end; t++) {
    if (sides.lower[t] == sides.upper[t]) continue;
    const before = binding[t];
    if (before == FREE) binding[t] = v[t] < sides.lower[t] - vNoise ? 1 : v[t] > sides.upper[t] + vNoise ? -1 : FREE;
    else if (<f64>before * y[t] < -yNoise) binding[t] = FREE;
    if (binding[t] != before) changed++;
  }
  return changed;
}
