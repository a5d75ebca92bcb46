// Factorises at an iterate and finds the affine direction. Too little regularisation lets rounding spoil the factor, and
// too much leaves work for the refinement, so its level follows what the last solves showed.
import { clamp } from '../vectors';
import type { Direction, Iterate } from './iterate';
import type { Aim, Newton } from './newton';
import type { Accuracy } from './refinement';
import type { Residuals } from './residuals';

const FIRST_LEVEL = 1e-11;
const LEAST_LEVEL = 1e-13;
/** Beyond this the regularisation does more harm than rounding, unless the factor is ruined. */
const HIGH_LEVEL = 1e-9;
const HIGHEST_LEVEL = 1e-4;
const RISE = 100;
const FALL = 10;
/** Replaced pivots have spoiled a factor if refinement leaves this multiple of the allowed error. */
const SPOILED_ERROR = 10;
const RUINED_ERROR = 1e6;
/** A direction's error may be this share of the residuals that it is to remove, or change the gap by this share. */
const INEXACTNESS = 1e-3;
/** Early on the gap would excuse any error, but it excuses no more than this share of the iterate's size. */
const LARGEST_ERROR = 1e-7;
/** No residual can be brought below this share of the iterate's size. */
const ROUNDING = 1e-16;
/** The slacks vanish where everything binds, so they count as at least this share of the variables. */
const LEAST_ROOM = 1e-4;
/** Below this τ the variables may be running away along a ray, and then move by their own size. */
const RUNAWAY_TAU = 1e-4;
/** Keeps a ratio of sizes finite where both are 0. */
const TINY = 1e-100;

export class Predictor {
  private level = FIRST_LEVEL;

  /** `caution` multiplies the levels of regularisation. */
  constructor(
    private readonly iterate: Iterate,
    private readonly residuals: Residuals,
    private readonly newton: Newton,
    private readonly caution: number,
  ) {}

  /** The mean complementarity product. */
  get mu(): number {
    const { kappa, degree } = this.iterate;
    const { complementarity } = this.residuals;
    return this.newton.homogeneous ? (complementarity + kappa) / (degree + 1) : complementarity / (degree || 1);
  }

  /**
   * The size of the multipliers over that of the variables. With ρ/δ as its square, units do not matter. Variables far
   * from the origin move only as far as their slacks, so those count instead where they are smaller.
   */
  get balance(): number {
    const { space, x, y, s, tau } = this.iterate;
    const { gradient, v } = this.residuals;
    const typical = (u: Float64Array) => space.norm(u) / Math.sqrt(u.length || 1);
    if (this.iterate.degree === 0 && space.largest(x) === 0) return 1;
    const floor = 1e-3 * (Math.sqrt(this.mu) || 1e-8);
    const size = typical(v) + floor;
    const room = s.length > 0 && tau > RUNAWAY_TAU ? clamp(typical(s) + floor, LEAST_ROOM * size, size) : size;
    return (Math.max(typical(y), typical(gradient)) + floor) / room;
  }

  /** Returns false if no direction could be found. */
  predict(direction: Direction, aim: Aim): boolean {
    const { newton, balance, caution } = this;
    if (!newton.updateScaling()) return false;
    newton.accuracy = this.accuracy();
    for (;;) {
      const replaced = newton.kkt.factor(caution * this.level * balance, (caution * this.level) / balance);
      if (replaced >= 0) newton.solveAffine(direction, aim);
      const isFinite = replaced >= 0 && newton.error < Infinity;
      if (isFinite && (replaced === 0 || newton.error <= SPOILED_ERROR)) {
        if (replaced === 0 && newton.effort > 1) this.level = Math.max(LEAST_LEVEL, this.level / FALL);
        return true;
      }
      const most = isFinite && newton.error < RUINED_ERROR ? HIGH_LEVEL : HIGHEST_LEVEL;
      if (this.level >= most) return isFinite;
      this.level = Math.min(most, this.level * RISE);
    }
  }

  /** An error is harmless if it is small beside the residuals, or if it moves the gap by little. */
  private accuracy(): Accuracy {
    const { space, x, y } = this.iterate;
    const { primal, dual, complementarity } = this.residuals;
    const gap = complementarity + this.mu;
    const allowed = (residual: number, own: Float64Array, other: Float64Array) => {
      const size = space.largest(own);
      const harmless = Math.min((INEXACTNESS * gap) / (space.norm(other) + TINY), LARGEST_ERROR * size);
      return Math.max(INEXACTNESS * residual, harmless, ROUNDING * size, TINY);
    };
    return { primal: allowed(primal, x, y), dual: allowed(dual, y, x) };
  }
}
