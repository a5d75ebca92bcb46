// The cones' share of polishing. Off the central path a cone's multiplier z is only √μ from the direction
// Js = (s₀, −s₁) of its row's gradient. At a pair with z = λ Js exactly, the Nesterov-Todd scaling is the row's own
// curvature, and the affine step is a step of Newton's method on the rows as written.
import { norm } from '../vectors';
import type { Cones } from './cones';
import type { Direction, Iterate } from './iterate';

export class ConePolisher {
  /** The aligned pairs, in s's layout. */
  private readonly s: Float64Array;
  private readonly z: Float64Array;
  private readonly slack: Float64Array;
  private readonly target: Float64Array;

  /** `ratio` is the size of the multipliers over that of the variables. */
  constructor(
    private readonly iterate: Iterate,
    private readonly cones: Cones,
    private readonly ratio: number,
  ) {
    const vector = () => new Float64Array(cones.count > 0 ? iterate.s.length : 0);
    [this.s, this.z, this.slack, this.target] = [vector(), vector(), vector(), vector()];
  }

  /** Scales the cones at aligned pairs beside the point (v, y). Returns false if that fails. */
  align(v: Float64Array, y: Float64Array): boolean {
    const { iterate, s, z } = this;
    const { count, start, toPlace } = this.cones;
    for (let k = start[0]; k < start[count]; k++) {
      s[k] = v[k + toPlace] - iterate.form.lower[k + toPlace];
      z[k] = y[k + toPlace];
    }
    for (let c = 0; c < count; c++) {
      const [head, end] = [start[c], start[c + 1]];
      // At an apex s has no direction, and in a cone that does not bind z has none.
      if (iterate.s[head] * this.ratio > iterate.z[head]) alignPair(s, z, iterate.s, iterate.z, head, end);
      else alignPair(z, s, iterate.z, iterate.s, head, end);
    }
    return this.cones.updateScaling(s, z);
  }

  /** Gives y the aligned multipliers, from which each step starts. */
  resetMultipliers(y: Float64Array): void {
    y.set(this.z.subarray(this.cones.start[0]), this.iterate.form.coneStart[0]);
  }

  /** Sets the cones' rows of a right-hand side, for the affine step from a point whose rows have the values v. */
  aim(rhs: Float64Array, direction: Direction, v: Float64Array): void {
    const { cones, s, slack, target } = this;
    const { lower } = this.iterate.form;
    for (let k = cones.start[0]; k < s.length; k++) slack[k] = v[k + cones.toPlace] - lower[k + cones.toPlace] - s[k];
    cones.setTarget(target, 0, 1, 0, direction);
    cones.setRightHandSide(rhs, direction, target, slack, 1);
  }

  moveMultipliers(y: Float64Array, direction: Direction): void {
    const { cones } = this;
    cones.recover(direction);
    for (let k = cones.start[0]; k < this.s.length; k++) y[k + cones.toPlace] += direction.dz[k];
  }
}

/** Puts `lead` as deep in the cone as the iterate's was, at least, and makes `other` a multiple of J·lead. */
function alignPair(
  lead: Float64Array,
  other: Float64Array,
  oldLead: Float64Array,
  oldOther: Float64Array,
  head: number,
  end: number,
): void {
  const tail = norm(lead, head + 1, end);
  const depth = Math.max(oldLead[head] - norm(oldLead, head + 1, end), LEAST_DEPTH * Math.max(oldLead[head], tail));
  lead[head] = Math.max(lead[head], tail + depth);
  const factor = Math.max(other[head], LEAST_SHARE * oldOther[head]) / lead[head];
  other[head] = factor * lead[head];
  for (let k = head + 1; k < end; k++) other[k] = -factor * lead[k];
}

/** Below this share of the head, the distance from the boundary is lost in rounding. */
const LEAST_DEPTH = 1e-13;
/** A head that a step has taken to 0 or beyond keeps this share of the iterate's. */
const LEAST_SHARE = 1e-3;
