// Newton directions of the homogeneous embedding, at an iterate with τ = 1.
//
// Written for the changes of x/τ, y/τ, s/τ and z/τ, the system is that of an ordinary infeasible method, which removes
// `share + dτ` of the residuals and aims at `target − 2 dτ s∘z`. So a direction is an ordinary one plus dτ times the
// *scaling direction* (share 1, target −2 s∘z), and the embedding's last equation gives dτ:
//
//   (κ + sᵀz) dτ − ⟨r, d⟩ = share · (κ + sᵀz) + Σ target,       ⟨r, d⟩ = r_dualᵀdx + r_primalᵀdz
//
// Only residuals appear, never q or the bounds, so nothing large cancels near the end.
import type { Progress } from '../progress';
import { Cones } from './cones';
import type { Direction, Iterate, Steps } from './iterate';
import type { Kkt } from './kkt';
import { Orthant } from './orthant';
import type { Accuracy, Refinement } from './refinement';
import type { Residuals } from './residuals';

/** A factorisation whose first solve is this far within the accuracy needs no check on its later ones. */
const TRUSTED_ERROR = 0.01;

/** What a direction aims at. */
export interface Aim {
  /** The share of the residuals that a full step removes. */
  share: number;
  /** The change of s∘z, and that of κτ. */
  target: Float64Array;
  kappaTarget: number;
}

export class Newton {
  readonly orthant: Orthant;
  readonly cones: Cones;
  accuracy: Accuracy = { primal: Infinity, dual: Infinity };
  /** The largest error that a solve has left since the last `solveAffine`, as a multiple of `accuracy`. */
  error = 0;
  /** The most refinement steps that one of them took. */
  effort = 0;
  /** Free between solves. */
  readonly rhs: Float64Array;
  private readonly scaling: Direction;
  private denominator = 1;
  private isTrusted = false;

  constructor(
    private readonly iterate: Iterate,
    private readonly residuals: Residuals,
    readonly kkt: Kkt,
    private readonly refinement: Refinement,
    readonly homogeneous: boolean,
    private readonly progress: Progress,
  ) {
    this.orthant = new Orthant(iterate);
    this.cones = new Cones(iterate);
    this.scaling = this.createDirection();
    this.rhs = kkt.ldl.vector();
  }

  createDirection(): Direction {
    const { space, s } = this.iterate;
    const solution = this.kkt.ldl.vector();
    return { solution, ds: space.vector(s.length), dz: space.vector(s.length), dtau: 0, dkappa: 0 };
  }

  /** Writes the iterate's scaling into the KKT matrix. Returns false if the iterate has left the interior. */
  updateScaling(): boolean {
    if (!this.cones.updateScaling(this.iterate.s, this.iterate.z)) return false;
    this.orthant.updateScaling();
    this.kkt.setDiagonal(this.orthant.diagonal);
    this.kkt.setCones(this.cones);
    return true;
  }

  /** Aims at  centre − keep · s∘z − weight · ds∘dz,  with ds and dz from `direction`. */
  setAim(aim: Aim, share: number, centre: number, keep: number, weight: number, direction: Direction): void {
    aim.share = share;
    this.orthant.setTarget(aim.target, centre, keep, weight, direction);
    this.cones.setTarget(aim.target, centre, keep, weight, direction);
    aim.kappaTarget = centre - keep * this.iterate.kappa - (weight && weight * direction.dtau * direction.dkappa);
  }

  /** The first direction after a factorisation: the one that aims straight at the optimum. */
  solveAffine(direction: Direction, aim: Aim): void {
    const { scaling } = this;
    const { space, s, z, kappa } = this.iterate;
    this.error = this.effort = 0;
    this.isTrusted = false;
    if (this.homogeneous) {
      this.setAim(aim, 1, 0, 2, 0, direction);
      this.solveOrdinary(scaling, aim);
      this.denominator = Math.max(kappa, kappa + this.residuals.complementarity - this.residualProduct(scaling));
      space.addScaled(scaling.ds, 1, s);
      space.addScaled(scaling.dz, 1, z);
    }
    this.setAim(aim, 1, 0, 1, 0, direction);
    this.solve(direction, aim);
  }

  solve(direction: Direction, aim: Aim): void {
    const targetSum = this.solveOrdinary(direction, aim);
    if (!this.homogeneous) return;
    const { scaling } = this;
    const { space, kappa } = this.iterate;
    const removed = aim.share * (kappa + this.residuals.complementarity);
    const dtau = (removed + targetSum + aim.kappaTarget + this.residualProduct(direction)) / this.denominator;
    space.addScaled(direction.solution, dtau, scaling.solution);
    space.addScaled(direction.ds, dtau, scaling.ds);
    space.addScaled(direction.dz, dtau, scaling.dz);
    direction.dtau = dtau;
    direction.dkappa = aim.kappaTarget - kappa * dtau;
  }

  /** The longest steps that stay in the cones. They may exceed 1. */
  longestSteps({ ds, dz, dtau, dkappa }: Direction): Steps {
    const { orthant, cones } = this;
    const { s, z, kappa } = this.iterate;
    const embedding = this.homogeneous ? Math.max(-dtau, -dkappa / kappa) : 0;
    return [
      1 / Math.max(embedding, orthant.resistance(s, ds), cones.resistance(s, ds)),
      1 / Math.max(embedding, orthant.resistance(z, dz), cones.resistance(z, dz)),
    ];
  }

  /** u ← K⁻¹ rhs, refined to the accuracy that is set unless `refine` is off. */
  solveKkt(u: Float64Array, refine = true): void {
    const { rhs, refinement } = this;
    this.progress.during('substitution', () => {
      u.set(rhs);
      this.kkt.ldl.solve(u);
      if (!refine) return;
      this.error = Math.max(this.error, refinement.refine(u, rhs, this.accuracy));
      this.effort = Math.max(this.effort, refinement.steps);
    });
  }

  /** The direction for dτ = 0. Returns the sum of the targets. */
  private solveOrdinary(direction: Direction, { share, target }: Aim): number {
    const { rhs, orthant, cones } = this;
    const { linear, slack } = this.residuals;
    this.iterate.space.combine(rhs, -share, linear, 0, linear, 0, linear.length);
    const sidesSum = orthant.addRightHandSide(rhs, target, slack, share);
    const conesSum = cones.setRightHandSide(rhs, direction, target, slack, share);
    this.solveKkt(direction.solution, !this.isTrusted);
    this.isTrusted = this.effort === 0 && this.error < TRUSTED_ERROR;
    orthant.recover(direction, rhs, target, slack, share);
    cones.recover(direction);
    return sidesSum + conesSum;
  }

  /** ⟨r, d⟩. */
  private residualProduct({ solution, dz }: Direction): number {
    const { linear, slack } = this.residuals;
    const { space, form } = this.iterate;
    return space.dot(linear, solution, 0, form.n) - space.dot(linear, solution, form.n) + space.dot(slack, dz);
  }
}
