// The search for a proof. One run of the method settles nearly every model. Where it does not, the model is tried again
// in the ways that mend the known kinds of failure, and the best evidence of all the runs counts.
import { formulate, type Formulation, type RowCone } from './conic/formulate';
import { runMethod, type RunSettings } from './ipm/run';
import { Postsolve } from './presolve/postsolve';
import { presolve } from './presolve/presolve';
import { reduce } from './presolve/reduce';
import type { Problem } from './problem/problem';
import type { Progress } from './progress';
import { Evidence } from './proof/evidence';
import type { Tolerance } from './settings';

/** How often the cones are rebuilt around the best point, while that brings the proof nearer. */
const MOST_RECENTRINGS = 10;
/** The later runs. Each follows another path, and meets other rounding errors. */
const RETRIES: Partial<RunSettings>[] = [{ homogeneous: false }, { caution: 100 }, { caution: 1e-3 }];

export class Search {
  readonly evidence: Evidence;
  private formulation: Formulation;
  private feasibilitySearch?: Evidence;

  constructor(
    private readonly problem: Problem,
    private readonly cones: RowCone[],
    tolerance: Tolerance,
    private readonly settings: RunSettings,
    private readonly progress: Progress,
  ) {
    this.evidence = new Evidence(tolerance);
    this.formulation = progress.during('setup', () => formulate(problem, cones));
  }

  complete(): Evidence {
    const { evidence } = this;
    this.attempt({});
    this.recentre();
    if (this.isOpen && !evidence.hasFeasiblePoint && this.hasObjective) evidence.adoptCertificate(this.feasibility());
    for (const retry of RETRIES) if (this.isOpen) this.attempt(retry);
    return evidence;
  }

  /** The evidence on the same rows and bounds with no objective. */
  feasibility(): Evidence {
    const { problem, cones, evidence, settings, progress } = this;
    const none = new Int32Array(0);
    const flat = { ...problem, c: new Float64Array(problem.n), Q: { i: none, j: none, value: new Float64Array(0) } };
    return (this.feasibilitySearch ??= new Search(flat, cones, evidence.tolerance, settings, progress).complete());
  }

  private get isOpen(): boolean {
    return !this.evidence.proves() && !this.progress.interruption();
  }

  private get hasObjective(): boolean {
    return this.problem.Q.value.length > 0 || this.problem.c.some((cost) => cost !== 0);
  }

  /** Cones lose digits unless they are balanced at the optimum, and a nearly convex row is exact only at its centre. */
  private recentre(): void {
    const { evidence } = this;
    for (let round = 0; round < MOST_RECENTRINGS && this.isOpen && this.cones.length > 0; round++) {
      const before = evidence.answer;
      if (!before) return;
      this.formulation = formulate(this.problem, this.cones, before.x);
      this.attempt({});
      if (!(evidence.answer && evidence.answer.excess < before.excess / 2)) return;
    }
  }

  private attempt(changes: Partial<RunSettings>, conclude = true): void {
    const { formulation, evidence, progress } = this;
    const { form } = formulation;
    const reductions = progress.during('presolve', () => presolve(form, evidence.tolerance, conclude));
    const reduced = progress.during('presolve', () => reduce(form, reductions));
    const postsolve = new Postsolve(form, reductions, reduced.origin);
    const { impossible, runaway } = reductions;
    if (impossible) evidence.offerCertificate(formulation, postsolve.impossibleRow(impossible.row, impossible.side));
    if (runaway) {
      const ray = new Float64Array(form.n).fill(runaway.direction, runaway.column, runaway.column + 1);
      evidence.offerRay(formulation, ray);
    }
    if (impossible || runaway) {
      if (!evidence.proves()) this.attempt(changes, false);
    } else if (reduced.origin.length === 0) {
      evidence.offerPoint(formulation, postsolve.point({ x: new Float64Array(0), y: new Float64Array(0) }));
    } else {
      const task = { formulation, postsolve, constant: reduced.constant, evidence };
      runMethod(reduced.form, task, { ...this.settings, ...changes }, progress);
    }
  }
}
