// Judges a point on the problem as written. With f the objective to minimise and g_k the rows:
//
//   primal   how far each row is outside its bounds, against that row's largest term
//   dual     each entry of r = ∇f − Σ y_k ∇g_k − z, against that entry's largest term
//   gap      Σ y_k (g_k − bound) + Σ z_j (x_j − bound) + rᵀx, against the objective
import type { Point } from '../conic/form';
import type { Formulation } from '../conic/formulate';
import { quadraticOf } from '../problem/problem';
import { excess, type Tolerance } from '../settings';
import type { Residuals } from '../solution';
import { dot, largest, norm } from '../vectors';
import { admissible, boundOf, Sums } from './terms';

/** A point of the problem, with duals for minimising, and how good it is. */
export interface Answer {
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  activity: Float64Array;
  /** In the problem's own sense, constant included. */
  objective: number;
  residuals: Residuals;
  /** Each residual over what the tolerances allow it. */
  excesses: Residuals;
  /** The worst of them: at most 1 proves the point optimal. */
  excess: number;
  /** The primal excess if each row were judged against its bound and not against its terms. */
  strain: number;
}

/** A sum that has cancelled to less than this share of its terms is judged against that share: the rest is noise. */
const CANCELLATION = 1e-5;
/** Far out on a ray every term is huge. So noise counts for at most this multiple of the linear part... */
const DEEPEST_NOISE = 100;
/** ...and nothing is proved where rounding alone could hide this share of that multiple. */
const SWAMPED = 1e-5;
/** A slack within this share of its row's terms is rounding. */
const ROUNDING = 8 * Number.EPSILON;
/** A cone row whose head is below this share of its terms is at its apex, where it has no gradient. */
const APEX = 1e-4;

export function judgeOptimality(formulation: Formulation, point: Point, tolerance: Tolerance, asCones = false): Answer {
  return new Judge(formulation, point, tolerance, asCones).answer();
}

class Judge {
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly z: Float64Array;
  private readonly rows: Sums;
  /** Σ y_k ∇g_k. */
  private readonly pull: Sums;
  private readonly residuals = { primal: 0, dual: 0, gap: 0 };
  private readonly excesses = { primal: 0, dual: 0, gap: 0 };
  private strain = 0;
  private gap = 0;
  /** The gap's share that comes from true slack. A violated row could cancel it in the sum. */
  private complementarity = 0;

  constructor(
    private readonly formulation: Formulation,
    private readonly point: Point,
    private readonly tolerance: Tolerance,
    private readonly asCones: boolean,
  ) {
    const { n, m } = formulation.problem;
    this.x = point.x;
    this.z = point.y.slice(0, n);
    this.y = point.y.slice(n, n + m);
    this.rows = new Sums(m);
    this.pull = new Sums(n);
  }

  answer(): Answer {
    const { x, y, z, residuals, excesses } = this;
    const { problem } = this.formulation;
    this.evaluateRows();
    const apexDuals = this.formulation.cones.length > 0 ? this.readCones() : [];
    this.judgeRows();
    this.judgeColumns();
    for (const [row, dual] of apexDuals) y[row] = dual;

    const value = this.judgeGap();
    const worst = Number.isFinite(value) ? Math.max(excesses.primal, excesses.dual, excesses.gap) : Infinity;
    const activity = this.rows.value;
    return {
      x,
      y,
      z,
      activity,
      objective: value + problem.constant,
      residuals,
      excesses,
      excess: worst,
      strain: this.strain,
    };
  }

  /** Returns the objective, less its constant. */
  private judgeGap(): number {
    const { x } = this;
    const { c, Q, constant } = this.formulation.problem;
    const objective = new Sums(1);
    objective.addDot(0, c, x);
    const linearTerm = objective.scale[0];
    objective.addForm(0, Q, x);
    const [value, term] = [objective.value[0], objective.scale[0]];
    const ceiling = linearTerm > 0 ? DEEPEST_NOISE * linearTerm : Infinity;
    const scale = Math.max(
      Math.min(Math.abs(value), Math.abs(value + constant)),
      Math.min(CANCELLATION * term, ceiling),
    );
    this.note('gap', Math.max(Math.abs(this.gap), this.complementarity), scale);
    if (Number.EPSILON * term > SWAMPED * (1 + Math.max(ceiling, Math.abs(value)))) this.excesses.gap = Infinity;
    return value;
  }

  private note(kind: keyof Residuals, residual: number, scale: number): void {
    if (residual <= 0) return;
    this.residuals[kind] = Math.max(this.residuals[kind], residual / (1 + scale));
    this.excesses[kind] = Math.max(this.excesses[kind], excess(residual, scale, this.tolerance));
  }

  private evaluateRows(): void {
    const { A, rowQ } = this.formulation.problem;
    this.rows.addProduct(A, this.x);
    if (rowQ.value.length === 0) return;
    for (let k = 0; k < this.y.length; k++) this.rows.addForm(k, rowQ, this.x, rowQ.start[k], rowQ.start[k + 1]);
  }

  /**
   * Finds each quadratic row's dual: the λ for which the cone's multiplier u is nearest to λ (s₀, −s₁).
   * At an apex u itself stands in the proof, and the dual, which is returned, is only reported.
   */
  private readCones(): [number, number][] {
    const { problem, form, cones } = this.formulation;
    const { n, G, coneStart } = form;
    const u = this.point.y.subarray(n);
    const slacks = new Sums(form.m);
    slacks.addProduct(G, this.x);
    const s = slacks.value;
    const apexDuals: [number, number][] = [];
    cones.forEach(({ kind, curvature: { row, sign } }, c) => {
      const [head, end] = [coneStart[c] - n, coneStart[c + 1] - n];
      for (let k = head; k < end; k++) slacks.add(k, -form.lower[n + k]);
      const fit = (u[head] * s[head] - dot(u, s, head + 1, end)) / dot(s, s, head, end);
      const dual = fit > 0 && fit < Infinity ? -sign * fit : 0;
      const scale = largest(slacks.scale, head, end);
      if (this.asCones || (kind !== 'quadratic' && s[head] <= APEX * (1 + scale))) {
        this.note('primal', norm(s, head + 1, end) - s[head], scale);
        this.note('dual', norm(u, head + 1, end) - u[head], Math.abs(u[head]));
        this.pull.addRows(G, u, head, end);
        this.addToGap(dot(u, s, head, end), true);
        apexDuals.push([row, dual]);
      } else {
        this.y[row] = dual;
        this.pull.addGradient(quadraticOf(problem, row), this.x, dual);
      }
    });
    return apexDuals;
  }

  private judgeRows(): void {
    const { A, m, rowLower, rowUpper } = this.formulation.problem;
    const { y, rows } = this;
    for (let k = 0; k < m; k++) {
      const value = rows.value[k];
      const miss = Math.max(rowLower[k] - value, value - rowUpper[k]);
      this.note('primal', miss, rows.scale[k]);
      if (miss > 0) this.strain = Math.max(this.strain, excess(miss, Math.abs(value), this.tolerance));
      y[k] = admissible(y[k], rowLower[k], rowUpper[k]);
      if (y[k] === 0) continue;
      const slack = value - boundOf(y[k], rowLower[k], rowUpper[k]);
      this.addToGap(y[k] * slack, rowLower[k] !== rowUpper[k] && Math.abs(slack) > ROUNDING * rows.scale[k]);
    }
    this.pull.addRows(A, y, 0, m);
  }

  private judgeColumns(): void {
    const { problem, sense } = this.formulation;
    const { n, lower, upper } = problem;
    const { x, z, pull } = this;
    const gradient = new Sums(n);
    gradient.addVector(problem.c, sense);
    gradient.addGradient(problem.Q, x, sense);
    const overall = Math.max(largest(gradient.value), largest(pull.value), largest(problem.c));
    const ceiling = largest(problem.c) > 0 ? DEEPEST_NOISE * overall : Infinity;
    for (let j = 0; j < n; j++) {
      this.note('primal', Math.max(lower[j] - x[j], x[j] - upper[j]), Math.abs(x[j]));
      const balance = gradient.value[j] - pull.value[j];
      const isHeld = x[j] === boundOf(balance, lower[j], upper[j]) || Math.abs(balance - z[j]) < Math.abs(z[j]);
      z[j] = admissible(isHeld ? balance : z[j], lower[j], upper[j]);
      const residual = balance - z[j];
      const term = Math.max(gradient.scale[j], pull.scale[j]);
      this.note('dual', Math.abs(residual), Math.max(Math.min(term, overall), Math.min(CANCELLATION * term, ceiling)));
      if (z[j] !== 0) this.addToGap(z[j] * (x[j] - boundOf(z[j], lower[j], upper[j])), true);
      this.gap += residual * x[j];
    }
  }

  private addToGap(product: number, isSlack: boolean): void {
    this.gap += product;
    if (isSlack && product > 0) this.complementarity += product;
  }
}
