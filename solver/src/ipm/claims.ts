import type { Point } from '../conic/form';
import type { Formulation } from '../conic/formulate';
import type { Postsolve } from '../presolve/postsolve';
import type { Evidence } from '../proof/evidence';
import { type Answer, judgeOptimality } from '../proof/optimality';
import { excess } from '../settings';
import type { Iteration } from '../solution';
import { largest } from '../vectors';
import type { Equilibration } from './equilibrate';
import type { Iterate } from './iterate';
import type { Residuals } from './residuals';

/** The model that a run works for, and where its proofs go. */
export interface Task {
  formulation: Formulation;
  postsolve: Postsolve;
  /** The objective's share that presolve took out. */
  constant: number;
  evidence: Evidence;
}

export type Estimate = Omit<Iteration, 'iteration' | 'seconds' | 'step'>;

/** A proof costs about as much as an iteration, so it is tried only on an iterate within this many tolerances. */
const NEAR = 3;
/** Below this relative gap nothing is gained by waiting, whatever the tolerances. */
const CLOSED = 1e-13;
/** While τ is above this, the embedding has not begun to tend to a certificate. */
const SOUND_TAU = 1e-2;
/** Below this it has all but got there. */
const COLLAPSED_TAU = 1e-4;
/** A certificate is tried once its residual is below this share of its size. */
const FORMING = 1e-3;
/** An entry that should be 0 in a certificate is only small. Each of these shares of the largest is tried as 0. */
const NOISE_LEVELS = [0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4];

/** Reads the scaled iterate as a point, a certificate or a ray of the model as written, and offers it as evidence. */
export class Claims {
  /** The best iterate so far that was not worth a proof. */
  private reserve?: { merit: number; point: Point };
  /** With no objective, every feasible point is optimal, and its duals are 0. */
  readonly isFlat: boolean;

  constructor(
    private readonly task: Task,
    private readonly scaling: Equilibration,
    private readonly iterate: Iterate,
    private readonly residuals: Residuals,
  ) {
    const { Q, c } = task.formulation.problem;
    this.isFlat = Q.value.length === 0 && largest(c) === 0;
  }

  /** The relative residuals of the scaled iterate, which cost no pass over the model. */
  estimate(): Estimate {
    const { residuals, objective } = this;
    const { space, y } = this.iterate;
    const { cost } = this.scaling;
    const { sense, problem } = this.task.formulation;
    return {
      objective: sense * objective + problem.constant,
      primal: residuals.primal / (1 + space.largest(residuals.v)),
      dual: residuals.dual / (cost + Math.max(space.largest(residuals.gradient), space.largest(y))),
      gap: Math.max(Math.abs(residuals.gap), residuals.complementarity) / cost / (1 + Math.abs(objective)),
    };
  }

  /**
   * Judges the iterate as an optimum if it may be one, and otherwise keeps it in reserve. Unless μ `isClosing` in on 0,
   * x may only be growing until a conflict looks small beside it.
   */
  offerIterate({ primal, dual, gap }: Estimate, isClosing: boolean): Answer | undefined {
    const { x, y } = this.iterate;
    const { tolerance } = this.task.evidence;
    const complementarity = this.residuals.complementarity / this.scaling.cost;
    if (this.isFlat && isClosing && excess(primal, 1, tolerance) <= NEAR)
      return this.offer({ x, y: new Float64Array(y.length) });
    if (excess(complementarity, Math.abs(this.objective), tolerance) <= NEAR || gap < CLOSED)
      return this.offer({ x, y });
    const merit = Math.max(primal, dual, gap);
    if (!(merit < (this.reserve?.merit ?? Infinity))) return undefined;
    const point = this.reserve?.point ?? { x: new Float64Array(x.length), y: new Float64Array(y.length) };
    point.x.set(x);
    point.y.set(y);
    this.reserve = { merit, point };
    return undefined;
  }

  /** So that a run that proved nothing still leaves its best point. */
  offerReserve(): void {
    this.offer(this.reserve?.point ?? this.iterate);
  }

  offer(point: Point): Answer {
    return this.task.evidence.offerPoint(this.task.formulation, this.unscaled(point));
  }

  /** The iterate's excess with each quadratic row judged as its cone, whose multiplier need not match its gradient. */
  conicExcess(): number {
    const { formulation, evidence } = this.task;
    return judgeOptimality(formulation, this.unscaled(this.iterate), evidence.tolerance, true).excess;
  }

  /** Offers the iterate as a certificate and as a ray, if it looks like one. Returns the least error over the allowed. */
  offerCertificates(homogeneous: boolean): number {
    const { formulation, postsolve, evidence } = this.task;
    const { space, form, x, y, tau } = this.iterate;
    const { scaling, residuals } = this;
    if (homogeneous && tau > SOUND_TAU) return Infinity;
    let least = Infinity;
    const margin = 2 * residuals.objective - residuals.gap - residuals.linearObjective;
    if ((margin > 0 || tau < COLLAPSED_TAU) && space.largest(residuals.pull) < FORMING * space.largest(y)) {
      for (const cleaned of withoutNoise(y)) {
        const multipliers = postsolve.certificate(scaling.multipliers(cleaned));
        least = Math.min(least, evidence.offerCertificate(formulation, multipliers));
      }
    }
    const descends = residuals.linearObjective < 0 && residuals.dual > 1e-6 * space.largest(form.q);
    if (descends && residuals.primal < FORMING * space.largest(x)) {
      for (const cleaned of withoutNoise(x)) {
        least = Math.min(least, evidence.offerRay(formulation, postsolve.ray(scaling.variables(cleaned))));
      }
    }
    return least;
  }

  variables(): Float64Array {
    return this.task.postsolve.variables(this.scaling.variables(this.iterate.x));
  }

  /** Of the form, unscaled. */
  private get objective(): number {
    return this.residuals.objective / this.scaling.cost + this.task.constant;
  }

  private unscaled(point: Point): Point {
    return this.task.postsolve.point(this.scaling.point(point));
  }
}

/** The vector at each level of noise that makes a difference. Every result is the same array. */
function* withoutNoise(u: Float64Array): Generator<Float64Array> {
  const cleaned = u.slice();
  const size = largest(u);
  for (const level of NOISE_LEVELS) {
    if (clearBelow(cleaned, level * size) || level === 0) yield cleaned;
  }
}

function clearBelow(u: Float64Array, noise: number): boolean {
  let changed = false;
  for (let k = 0; k < u.length; k++) {
    if (u[k] === 0 || Math.abs(u[k]) > noise) continue;
    u[k] = 0;
    changed = true;
  }
  return changed;
}
