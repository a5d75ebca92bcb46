// The starting point, after Mehrotra: the least-squares solutions of the primal and of the dual equations, pushed into
// the interior. Each variable and row is drawn to the point of its range that is nearest 0, not to a bound, so that a
// bound like 1e15 does not set the scale.
import { clamp, norm } from '../vectors';
import type { Cones } from './cones';
import type { Iterate } from './iterate';
import type { Newton } from './newton';
import type { Residuals } from './residuals';

/** The least-squares systems need little accuracy. The first of these that leaves every pivot sound is used. */
const REGULARISATIONS = [1e-8, 1e-6, 1e-4];
/** The push into the interior is at least this share of the point's size. */
const LEAST_PUSH = 1e-4;
/** A bound this many times further away than the point's size is taken not to bind. */
const FAR = 10;

/** `u` is scratch space for a solution of the KKT system. */
export function setStartingPoint(iterate: Iterate, residuals: Residuals, newton: Newton, u: Float64Array): void {
  const { space, x, y, s, z } = iterate;
  const { cones } = newton;
  factorUnitSystem(iterate, newton);
  fitPrimal(iterate, newton, u);
  fitDual(iterate, newton, u);

  s.fill(0);
  residuals.update();
  s.set(residuals.slack);
  const shallowest = depth(s, cones);
  const reach = Math.max(space.largest(x), space.largest(residuals.v), -shallowest, Math.min(shallowest, 1));
  const dualReach = Math.max(space.largest(y), space.largest(z), space.largest(residuals.gradient));
  const primalPush = Math.max(-1.5 * shallowest, LEAST_PUSH * reach) || 1;
  push(s, primalPush, cones);
  push(z, Math.max(-1.5 * depth(z, cones), LEAST_PUSH * dualReach) || 1, cones);
  evenOut(iterate, cones, FAR * (reach + primalPush));
  iterate.gatherMultipliers();
}

/** Factorises with D = H = 1 wherever there is a side, and W = I. */
function factorUnitSystem({ s, z, sides }: Iterate, newton: Newton): void {
  const { orthant, cones, kkt } = newton;
  for (const vector of [s, z]) push(vector.fill(0), 1, cones);
  newton.updateScaling();
  for (let k = 0; k < sides.count; k++) orthant.diagonal[sides.at[k]] = 1;
  kkt.setDiagonal(orthant.diagonal);
  for (const level of REGULARISATIONS) if (kkt.factor(level, level) === 0) return;
}

function fitPrimal({ x, form }: Iterate, newton: Newton, u: Float64Array): void {
  const { lower, upper, coneStart } = form;
  const { rhs } = newton;
  for (let t = 0, end = coneStart[0]; t < end; t++) rhs[t] = clamp(0, lower[t], upper[t]);
  rhs.set(lower.subarray(coneStart[0]), coneStart[0]);
  for (let c = 0; c < newton.cones.count; c++) rhs[coneStart[c]] = Math.max(0, lower[coneStart[c]]);
  newton.solveKkt(u, false);
  x.set(u.subarray(0, form.n));
}

function fitDual({ space, x, y, z, sides, form }: Iterate, newton: Newton, u: Float64Array): void {
  const { n, lower, upper } = form;
  newton.rhs.fill(0).set(form.q);
  space.addCurvature(newton.rhs, x);
  newton.solveKkt(u, false);
  y.set(u.subarray(0, y.length));
  const { count, at, sign } = sides;
  for (let k = 0; k < count; k++) {
    const multiplier = sign[k] * y[at[k]];
    z[k] = multiplier < 0 && upper[at[k]] - lower[at[k]] < Infinity ? 0 : multiplier;
  }
  z.set(y.subarray(form.coneStart[0]), count);
  y.fill(0, 0, n);
}

/** How far u is inside the cones, where that is least: negative if it is outside. */
function depth(u: Float64Array, { count, start }: Cones): number {
  let least = Infinity;
  for (let k = 0, end = start[0]; k < end; k++) if (u[k] < least) least = u[k];
  for (let c = 0; c < count; c++) least = Math.min(least, u[start[c]] - norm(u, start[c] + 1, start[c + 1]));
  return least;
}

function push(u: Float64Array, amount: number, { count, start }: Cones): void {
  for (let k = 0, end = start[0]; k < end; k++) u[k] += amount;
  for (let c = 0; c < count; c++) u[start[c]] += amount;
}

/** Evens out the products s·z. A slack beyond `far` counts as `far`, and its multiplier shrinks to match. */
function evenOut(iterate: Iterate, cones: Cones, far: number): void {
  const { s, z, degree } = iterate;
  const { start } = cones;
  const sides = start[0];
  let products = 0;
  let slacks = 0;
  let multipliers = 0;
  for (let pair = 0; pair < degree; pair++) {
    const k = pair < sides ? pair : start[pair - sides];
    const slack = s[k] < far ? s[k] : far;
    products += slack * z[k];
    slacks += slack;
    multipliers += z[k];
  }
  push(s, products / (2 * multipliers), cones);
  push(z, products / (2 * slacks), cones);
  for (let k = 0; k < sides; k++) if (s[k] > far) z[k] *= far / s[k];
  for (let c = 0; c < cones.count; c++) {
    if (s[start[c]] > far) for (let k = start[c]; k < start[c + 1]; k++) z[k] *= far / s[start[c]];
  }
  iterate.kappa = iterate.space.dot(s, z) / degree;
}
