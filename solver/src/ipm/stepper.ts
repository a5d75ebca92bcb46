// One iteration: predict (Mehrotra), correct (Mehrotra, then Gondzio), and step.
import { clamp } from '../vectors';
import type { Direction, Iterate, Steps } from './iterate';
import type { Aim, Newton } from './newton';
import type { Predictor } from './predictor';
import type { Residuals } from './residuals';

/** The share of the way to the boundary that a step takes. */
const STEP_FRACTION = 0.99;
/** A centring step that went as near the boundary would undo its own work. */
const CENTRING_FRACTION = 0.7;
/** A centring direction that allows this step is near enough to be worth a second-order correction. */
const TRUSTED_CENTRING = 0.5;
const LEAST_CENTRING = 1e-6;
/** An affine step shorter than this says little about second-order terms, so they are scaled down by it. */
const SHORT_PREDICTION = 0.1;
/** A step this long is not worth another corrector. */
const LONG_STEP = 0.9;
/** A corrector tries to keep every product within this factor of the centre. */
const SPREAD = 10;
/** A corrector is kept if it lengthens the step by this factor. */
const WORTHWHILE = 1.01;
const MOST_CORRECTORS = 6;
/** Among very many products some are always spoiled by a whole corrector, so a half and a quarter are tried too. */
const MOST_HALVINGS = 2;
/** The operations that a factorisation does in the time that a corrector takes for one entry of the factor. */
const FLOPS_PER_ENTRY = 20;
/** While τ falls faster than this a certificate is forming, and unequal steps would spoil it. */
const COLLAPSE = 0.5;

export class Stepper {
  /** The last step's direction. */
  direction: Direction;
  private trial: Direction;
  private readonly aim: Aim;
  private readonly correctors: number;

  constructor(
    private readonly iterate: Iterate,
    private readonly residuals: Residuals,
    private readonly newton: Newton,
    private readonly predictor: Predictor,
  ) {
    this.direction = newton.createDirection();
    this.trial = newton.createDirection();
    this.aim = { share: 1, target: iterate.space.vector(iterate.s.length), kappaTarget: 0 };
    const { ldl, size } = newton.kkt;
    const solvesPerFactor = ldl.flops / FLOPS_PER_ENTRY / (ldl.nonzeros + 10 * size);
    this.correctors = clamp(Math.floor(1 + Math.log2(1 + solvesPerFactor)), 1, MOST_CORRECTORS);
  }

  /** Returns the step's length, which is 0 if no step could be made. */
  advance(): number {
    const { newton, aim } = this;
    const { mu } = this.predictor;
    if (!this.predictor.predict(this.direction, aim)) return 0;
    if (this.iterate.degree === 0) return this.move([Infinity, Infinity]);
    const reach = Math.min(1, ...newton.longestSteps(this.direction));
    const sigma = Math.max((1 - reach) ** 3, LEAST_CENTRING);
    const weight = reach < SHORT_PREDICTION ? reach : 1;
    newton.setAim(aim, newton.homogeneous ? 1 - sigma : 1, sigma * mu, 1, weight, this.direction);
    newton.solve(this.direction, aim);
    return this.move(this.improveCentrality(sigma * mu));
  }

  /** A step towards the central path that leaves μ as it is. */
  centre(): number {
    const { newton, aim, direction } = this;
    const { mu } = this.predictor;
    if (!this.predictor.predict(direction, aim)) return 0;
    newton.setAim(aim, 0, mu, 1, 0, direction);
    newton.solve(direction, aim);
    if (Math.min(...newton.longestSteps(direction)) > TRUSTED_CENTRING) {
      newton.setAim(aim, 0, mu, 1, Math.min(1, ...newton.longestSteps(direction)) ** 2, direction);
      newton.solve(direction, aim);
    }
    const reach = CENTRING_FRACTION * Math.min(...newton.longestSteps(direction));
    return this.move([reach, reach]);
  }

  /** Gondzio's correctors: each pulls the outlying products of a longer step back towards `centre`. */
  private improveCentrality(centre: number): Steps {
    const { newton } = this;
    const { space, kappa } = this.iterate;
    const [least, most] = [centre / SPREAD, centre * SPREAD];
    const hope = (step: number) => Math.min(1, 1.5 * step + 0.3);
    let steps = newton.longestSteps(this.direction);
    for (let k = 0; k < this.correctors && Math.min(...steps) < LONG_STEP; k++) {
      const hoped: Steps = [hope(steps[0]), hope(steps[1])];
      const target = this.aim.target.fill(0);
      newton.orthant.addCentring(target, this.direction, hoped, least, most);
      newton.cones.addCentring(target, this.direction, hoped, least, most);
      const { dtau, dkappa } = this.direction;
      const step = Math.min(...hoped);
      const kappaTarget = space.kernels.centring((1 + step * dtau) * (kappa + step * dkappa), least, most);
      newton.solve(this.trial, { share: 0, target, kappaTarget });
      const longer = this.addCorrector(Math.min(...steps));
      if (!longer) break;
      steps = longer;
    }
    return steps;
  }

  /** Adds the corrector in `trial` to the direction, at the largest weight that lengthens `step` (Colombo and Gondzio). */
  private addCorrector(step: number): Steps | undefined {
    const { trial, direction } = this;
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      const share = halvings === 0 ? 1 : 0.5;
      for (const part of ['solution', 'ds', 'dz'] as const) {
        this.iterate.space.combine(trial[part], share, trial[part], share, direction[part]);
      }
      trial.dtau = share * (trial.dtau + direction.dtau);
      trial.dkappa = share * (trial.dkappa + direction.dkappa);
      const longer = this.newton.longestSteps(trial);
      if (!(Math.min(...longer) > WORTHWHILE * step)) continue;
      [this.direction, this.trial] = [trial, direction];
      return longer;
    }
    return undefined;
  }

  private move(longest: Steps): number {
    const steps: Steps = [Math.min(1, STEP_FRACTION * longest[0]), Math.min(1, STEP_FRACTION * longest[1])];
    const common = Math.min(...steps);
    if (!(common > 0)) return 0;
    this.iterate.move(this.direction, steps[0] === steps[1] || this.canStepApart(steps) ? steps : [common, common]);
    return common;
  }

  /** Unequal steps add (primal − dual) · P dx to the dual residual. They are taken if that leaves it no larger. */
  private canStepApart([primal, dual]: Steps): boolean {
    const { space, form } = this.iterate;
    const { solution, dtau } = this.direction;
    if (dtau < -COLLAPSE) return false;
    const [primalMove, dualMove] = [primal / (1 + primal * dtau), dual / (1 + dual * dtau)];
    const removed = this.aim.share + dtau;
    const { linear } = this.residuals;
    const apart = this.trial.solution.fill(0, 0, form.n);
    space.addCurvature(apart, solution);
    space.combine(apart, primalMove - dualMove, apart, 1 - dualMove * removed, linear, 0, form.n);
    const together = Math.abs(1 - Math.min(primalMove, dualMove) * removed) * space.norm(linear, 0, form.n);
    return space.norm(apart, 0, form.n) <= 1.0001 * together;
  }
}
