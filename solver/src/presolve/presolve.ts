// Takes out of a conic form what needs no iteration. Every reduction only fixes a variable, tightens a bound or drops
// a row, so a list of the rows that acted is all that `postsolve` needs to recover the multipliers exactly.
import type { ConicForm } from '../conic/form';
import type { SparseRows } from '../problem/problem';
import { transpose } from '../problem/triplets';
import type { Tolerance } from '../settings';
import { clamp } from '../vectors';

/** A row that set the bounds of `columns`, by pressing on them from its lower (1) or its upper (−1) side. */
export interface Tightening {
  row: number;
  side: 1 | -1;
  columns: number[];
}

export interface Reductions {
  /** Which variables and rows are gone, in v's layout. A variable that is gone has the value `lower[j]`. */
  gone: Uint8Array;
  /** The variables' bounds. */
  lower: Float64Array;
  upper: Float64Array;
  tightenings: Tightening[];
  /** A row that cannot reach the given side within the variables' bounds. */
  impossible?: { row: number; side: 1 | -1 };
  /** A variable that improves the objective without end in the given direction, with no row against it. */
  runaway?: { column: number; direction: 1 | -1 };
}

/** A row that misses its bound by less than this share of its terms is taken to meet it: that much is rounding. */
const ROUNDING = 1e-14;

/** With `conclude` off, rows and columns that look infeasible or unbounded are left for the method to judge. */
export function presolve(form: ConicForm, tolerance: Tolerance, conclude: boolean): Reductions {
  return new Presolver(form, tolerance, conclude).run();
}

class Presolver {
  private readonly result: Reductions;
  private readonly columns: SparseRows;
  /** P's diagonal, or −1 for a variable that P couples to another. */
  private readonly curvature: Float64Array;
  /** The variables and rows to look at again, as a ring. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private front = 0;
  private waiting = 0;

  constructor(
    private readonly form: ConicForm,
    private readonly tolerance: Tolerance,
    private readonly conclude: boolean,
  ) {
    const { n, m, G, P, coneStart } = form;
    const [lower, upper] = [form.lower.slice(0, n), form.upper.slice(0, n)];
    this.result = { gone: new Uint8Array(n + m), lower, upper, tightenings: [] };
    this.columns = transpose(G, n);
    this.curvature = new Float64Array(n);
    for (let p = 0; p < P.value.length; p++) {
      if (P.i[p] !== P.j[p]) this.curvature[P.i[p]] = this.curvature[P.j[p]] = -1;
      else if (this.curvature[P.i[p]] === 0) this.curvature[P.i[p]] = P.value[p];
    }
    this.queue = new Int32Array(coneStart[0]);
    this.queued = new Uint8Array(coneStart[0]);
  }

  run(): Reductions {
    const { result, queue } = this;
    const { n } = this.form;
    for (let t = 0; t < queue.length; t++) this.revisit(t);
    while (this.waiting > 0 && !result.impossible) {
      const t = queue[this.front];
      this.front = (this.front + 1) % queue.length;
      this.waiting--;
      this.queued[t] = 0;
      if (result.gone[t]) continue;
      if (t < n) this.examineColumn(t);
      else this.examineRow(t - n);
    }
    return result;
  }

  private revisit(t: number): void {
    if (t >= this.queue.length || this.queued[t] || this.result.gone[t]) return;
    this.queued[t] = 1;
    this.queue[(this.front + this.waiting++) % this.queue.length] = t;
  }

  /** Fixes a variable whose bounds meet, or that no remaining row keeps from its best value. */
  private examineColumn(j: number): void {
    const lower = this.result.lower[j];
    const upper = this.result.upper[j];
    if (lower === upper) return this.fix(j, lower);
    const curvature = this.curvature[j];
    if (curvature < 0) return;
    const cost = this.form.q[j];
    const canFall = this.isUnopposed(j, -1);
    const canRise = this.isUnopposed(j, 1);
    if (canFall && canRise && (curvature > 0 || cost === 0)) {
      return this.fix(j, clamp(cost === 0 ? 0 : -cost / curvature, lower, upper));
    }
    if (curvature > 0) return;
    const direction = cost > 0 && canFall ? -1 : cost < 0 && canRise ? 1 : 0;
    if (direction === 0) return;
    const bound = direction > 0 ? upper : lower;
    if (Number.isFinite(bound)) this.fix(j, bound);
    else if (this.conclude) this.result.runaway ??= { column: j, direction };
  }

  /** Whether moving the variable in this direction can violate no remaining row. */
  private isUnopposed(j: number, direction: number): boolean {
    const { n, lower, upper, coneStart } = this.form;
    const { start, index, value } = this.columns;
    for (let p = start[j]; p < start[j + 1]; p++) {
      const t = n + index[p];
      if (this.result.gone[t]) continue;
      if (t >= coneStart[0] || (direction * value[p] > 0 ? upper[t] < Infinity : lower[t] > -Infinity)) return false;
    }
    return true;
  }

  private fix(j: number, value: number): void {
    this.result.lower[j] = this.result.upper[j] = value;
    this.result.gone[j] = 1;
    this.revisitRowsOf(j);
  }

  private revisitRowsOf(j: number): void {
    const { start, index } = this.columns;
    for (let p = start[j]; p < start[j + 1]; p++) this.revisit(this.form.n + index[p]);
  }

  /** Compares the range of a row's values with its bounds. */
  private examineRow(row: number): void {
    const { n, G } = this.form;
    const { lower, upper } = this.result;
    let fixed = 0;
    let least = 0;
    let most = 0;
    let open = 0;
    let last = -1;
    for (let p = G.start[row]; p < G.start[row + 1]; p++) {
      const j = G.index[p];
      const a = G.value[p];
      least += a * (a > 0 ? lower[j] : upper[j]);
      most += a * (a > 0 ? upper[j] : lower[j]);
      if (lower[j] === upper[j]) fixed += a * lower[j];
      else {
        open++;
        last = p;
      }
    }
    const rowLower = this.form.lower[n + row];
    const rowUpper = this.form.upper[n + row];
    if (least >= rowLower && most <= rowUpper) this.drop(row);
    else if (most <= rowLower) this.force(row, 1, rowLower - most);
    else if (least >= rowUpper) this.force(row, -1, least - rowUpper);
    else if (open === 1) this.turnIntoBounds(row, last, rowLower - fixed, rowUpper - fixed);
  }

  /** A row that at best just reaches one side holds each of its variables at a bound. */
  private force(row: number, side: 1 | -1, shortfall: number): void {
    const { start, index, value } = this.form.G;
    const { lower, upper } = this.result;
    const held = (p: number) => (side * value[p] > 0 ? upper : lower)[index[p]];
    let term = 0;
    for (let p = start[row]; p < start[row + 1]; p++) term = Math.max(term, Math.abs(value[p] * held(p)));
    if (shortfall > Math.max(ROUNDING, this.tolerance.relative / 2) * term) {
      if (this.conclude) this.result.impossible = { row, side };
      return;
    }
    const columns = [];
    for (let p = start[row]; p < start[row + 1]; p++) {
      if (lower[index[p]] === upper[index[p]]) continue;
      columns.push(index[p]);
      this.fix(index[p], held(p));
    }
    if (columns.length > 0) this.result.tightenings.push({ row, side, columns });
    this.drop(row);
  }

  /** Turns from ≤ a·x_j ≤ to, whose coefficient is entry p of G, into bounds on x_j. */
  private turnIntoBounds(row: number, p: number, from: number, to: number): void {
    const { lower, upper, tightenings } = this.result;
    const j = this.form.G.index[p];
    const a = this.form.G.value[p];
    const newLower = Math.min((a > 0 ? from : to) / a, upper[j]);
    const newUpper = Math.max((a > 0 ? to : from) / a, lower[j]);
    if (newLower === Infinity || newUpper === -Infinity) return;
    if (newLower > lower[j]) {
      lower[j] = newLower;
      tightenings.push({ row, side: a > 0 ? 1 : -1, columns: [j] });
    }
    if (newUpper < upper[j]) {
      upper[j] = newUpper;
      tightenings.push({ row, side: a > 0 ? -1 : 1, columns: [j] });
    }
    this.drop(row);
    this.revisitRowsOf(j);
  }

  private drop(row: number): void {
    const { n, G } = this.form;
    this.result.gone[n + row] = 1;
    for (let p = G.start[row]; p < G.start[row + 1]; p++) this.revisit(G.index[p]);
  }
}
