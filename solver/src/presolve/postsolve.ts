import { addQuadraticProduct, addRow, type ConicForm, type Point } from '../conic/form';
import { clamp } from '../vectors';
import type { Reductions, Tightening } from './presolve';

/** Carries points, certificates and rays of the reduced form back to the full one. */
export class Postsolve {
  constructor(
    private readonly full: ConicForm,
    private readonly reductions: Reductions,
    /** For each variable and row of the reduced form, its place in the full one. */
    private readonly origin: Int32Array,
  ) {}

  /** The variables, within their bounds. */
  variables(reducedX: Float64Array): Float64Array {
    const { lower, upper } = this.reductions;
    const { origin } = this;
    const x = lower.slice();
    for (let k = 0; k < reducedX.length; k++) x[origin[k]] = clamp(reducedX[k], lower[origin[k]], upper[origin[k]]);
    return x;
  }

  point(point: Point): Point {
    const { P, q } = this.full;
    const x = this.variables(point.x);
    const y = this.spread(point.y, this.reductions.gone.length);
    const gradient = q.slice();
    addQuadraticProduct(gradient, P, x);
    const balance = this.subtractRows(gradient, y);
    for (let j = 0; j < x.length; j++) if (this.reductions.gone[j]) y[j] = balance[j];
    return { x, y: this.creditRows(y) };
  }

  certificate(reducedY: Float64Array): Float64Array {
    return this.completeCertificate(this.spread(reducedY, this.reductions.gone.length));
  }

  /** The certificate that a row cannot reach one of its sides. */
  impossibleRow(row: number, side: number): Float64Array {
    const y = new Float64Array(this.reductions.gone.length);
    y[this.full.n + row] = side;
    return this.completeCertificate(y);
  }

  ray(reducedRay: Float64Array): Float64Array {
    return this.spread(reducedRay, this.full.n);
  }

  private completeCertificate(y: Float64Array): Float64Array {
    y.set(this.subtractRows(new Float64Array(this.full.n), y));
    return this.creditRows(y);
  }

  private spread(values: Float64Array, length: number): Float64Array {
    const spread = new Float64Array(length);
    for (let k = 0; k < values.length; k++) spread[this.origin[k]] = values[k];
    return spread;
  }

  /** gradient − Gᵀy, which is what the variables' multipliers must be. */
  private subtractRows(gradient: Float64Array, y: Float64Array): Float64Array {
    const { n, m, G } = this.full;
    for (let row = 0; row < m; row++) if (y[n + row] !== 0) addRow(gradient, G, row, -y[n + row]);
    return gradient;
  }

  /** Moves the multiplier of each bound that a row made to that row, the latest first. */
  private creditRows(y: Float64Array): Float64Array {
    const { tightenings } = this.reductions;
    for (let k = tightenings.length - 1; k >= 0; k--) this.creditRow(tightenings[k], y);
    return y;
  }

  private creditRow({ row, side, columns }: Tightening, y: Float64Array): void {
    const { n, G } = this.full;
    let pressure = 0;
    let decisive = -1;
    for (let p = G.start[row], k = 0; k < columns.length; p++) {
      if (G.index[p] !== columns[k]) continue;
      const needed = (side * y[columns[k++]]) / G.value[p];
      if (needed <= pressure) continue;
      pressure = needed;
      decisive = G.index[p];
    }
    if (decisive < 0) return;
    y[n + row] += side * pressure;
    addRow(y, G, row, -side * pressure);
    y[decisive] = 0;
  }
}
