// The sides' share of a Newton step. For each side, with r its slack residual and w the share of it to remove:
//
//   ds = sign · dv + w r,      z ds + s dz = target
//
// Eliminating ds and dz leaves  dy = T − D dv  at each place of v, where D = Σ z/s and T = Σ sign · (target − z w r)/s.
// A variable's D joins the KKT diagonal. A row keeps its unknown −dy, with the diagonal −1/D.
import { Form } from '../form';
import { Ints, Raw, Reals, array, ints, record } from '../memory';

/** Beside a distant bound a residual below this share of the slack is noise, which would swamp every true one. */
const ROUNDING = 8 * f64.EPSILON;

/** Each finite bound of a variable or of an inequality row is a side:  sign · (v_at − bound) = s ≥ 0. */
@unmanaged
export class Sides {
  count: i32;
  /** The places of v before `n` are variables, and those before `end` are linear. */
  n: i32;
  end: i32;
  lower: Reals;
  upper: Reals;
  at: Ints;
  sign: Raw<i8>;
}

function boundOf(sides: Sides, k: i32): f64 {
  return select(sides.lower, sides.upper, sides.sign[k] > 0)[sides.at[k]];
}

export function createSides(form: Form): Sides {
  const end = form.end;
  const lower = form.lower;
  const upper = form.upper;
  const sides = record<Sides>();
  sides.n = form.n;
  sides.end = end;
  sides.lower = lower;
  sides.upper = upper;
  sides.at = ints(2 * <i64>end);
  sides.sign = array<i8>(2 * <i64>end);
  for (let t = 0; t < end; t++) {
    if (lower[t] == upper[t]) continue;
    if (isFinite(lower[t])) addSide(sides, t, 1);
    if (isFinite(upper[t])) addSide(sides, t, -1);
  }
  return sides;
}

function addSide(sides: Sides, t: i32, sign: i8): void {
  sides.at[sides.count] = t;
  sides.sign[sides.count++] = sign;
}

export function sideCount(sides: Sides): i32 {
  return sides.count;
}

/** Sets y from z wherever there is a side. */
export function gatherMultipliers(sides: Sides, y: Reals, z: Reals): void {
  for (let k = 0, previous = -1; k < sides.count; k++) {
    const t = sides.at[k];
    y[t] = select<f64>(y[t], 0, t == previous) + <f64>sides.sign[k] * z[k];
    previous = t;
  }
}

/** Sets the residuals of the equality rows, in `linear`, and those of the sides. */
export function measureSlacks(sides: Sides, v: Reals, s: Reals, linear: Reals, slack: Reals): void {
  for (let t = sides.n; t < sides.end; t++) if (sides.lower[t] == sides.upper[t]) linear[t] = v[t] - sides.lower[t];
  for (let k = 0; k < sides.count; k++) {
    const residual = <f64>sides.sign[k] * (v[sides.at[k]] - boundOf(sides, k)) - s[k];
    slack[k] = select<f64>(0, residual, abs(residual) < ROUNDING * s[k]);
  }
}

/** diagonal ← D for a variable, 1/D for a row, 0 for an equality. */
export function weighSides(sides: Sides, s: Reals, z: Reals, diagonal: Reals): void {
  diagonal.fill(0, sides.end);
  for (let k = 0; k < sides.count; k++) diagonal[sides.at[k]] += z[k] / s[k];
  for (let t = sides.n; t < sides.end; t++) if (diagonal[t] != 0) diagonal[t] = 1 / diagonal[t];
}

/** Writes that diagonal into the KKT matrix, whose column t starts at `start[t]`, with P's own diagonal. */
export function placeDiagonal(sides: Sides, diagonal: Reals, curvature: Reals, start: Ints, values: Reals): void {
  for (let t = 0; t < sides.n; t++) values[start[t]] = curvature[t] + diagonal[t];
  for (let t = sides.n; t < sides.end; t++) values[start[t]] = -diagonal[t];
}

/** target ← centre − keep · s∘z − weight · ds∘dz. */
export function aimSides(
  sides: Sides,
  target: Reals,
  centre: f64,
  keep: f64,
  s: Reals,
  z: Reals,
  weight: f64,
  ds: Reals,
  dz: Reals,
): void {
  for (let k = 0, count = sides.count; k < count; k++) {
    target[k] = centre - keep * s[k] * z[k] - (weight == 0 ? 0 : weight * ds[k] * dz[k]);
  }
}

/** Gondzio's correction of one product. A very large product is lowered by `most` only. */
export function centring(product: f64, least: f64, most: f64): f64 {
  return product < least ? least - product : product > most ? max(most - product, -most) : 0;
}

/** Adds to the target what brings the products after the given steps back between `least` and `most`. */
export function centreSides(
  sides: Sides,
  target: Reals,
  s: Reals,
  primalStep: f64,
  ds: Reals,
  z: Reals,
  dualStep: f64,
  dz: Reals,
  least: f64,
  most: f64,
): void {
  for (let k = 0, count = sides.count; k < count; k++) {
    target[k] += centring((s[k] + primalStep * ds[k]) * (z[k] + dualStep * dz[k]), least, most);
  }
}

/** Adds the sides to a right-hand side. Returns the sum of their targets. */
export function addSidesToRhs(
  sides: Sides,
  rhs: Reals,
  s: Reals,
  z: Reals,
  diagonal: Reals,
  target: Reals,
  share: f64,
  slack: Reals,
): f64 {
  const at = sides.at;
  const sign = sides.sign;
  let sum: f64 = 0;
  for (let k = 0, count = sides.count, n = sides.n; k < count; k++) {
    const t = at[k];
    const push = (<f64>sign[k] * (target[k] - z[k] * share * slack[k])) / s[k];
    rhs[t] += t < n ? push : push * diagonal[t];
    sum += target[k];
  }
  return sum;
}

/**
 * Finds ds and dz. A row's dv is taken from its dy, not from G dx, which keeps the solve's error out of the
 * complementarity, where 1/s would magnify it.
 */
export function recoverSides(
  sides: Sides,
  rhs: Reals,
  s: Reals,
  z: Reals,
  diagonal: Reals,
  target: Reals,
  share: f64,
  slack: Reals,
  solution: Reals,
  ds: Reals,
  dz: Reals,
): void {
  const at = sides.at;
  const sign = sides.sign;
  for (let k = 0, count = sides.count, n = sides.n; k < count; k++) {
    const t = at[k];
    const dv = t < n ? solution[t] : rhs[t] + diagonal[t] * solution[t];
    const change = <f64>sign[k] * dv + share * slack[k];
    ds[k] = change;
    dz[k] = (target[k] - z[k] * change) / s[k];
  }
}
