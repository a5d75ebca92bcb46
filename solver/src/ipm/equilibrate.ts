// Ruiz equilibration of K = [P Gᵀ; G 0]: a diagonal S such that every row of S K S has its largest entry near 1.
// S holds powers of two, so scaling and unscaling round nothing. The rows of a cone share one factor.
import { coneCount, type Point } from '../conic/form';
import { largest } from '../vectors';
import { at, type Space } from './space';

const MOST_PASSES = 10;
/** Rows within this ratio of 1 are as even as powers of two can make them. */
const EVEN = 2;

export class Equilibration {
  /** S: x = S x̃ for a variable, and y = S ỹ / cost for a row. */
  readonly factor: Float64Array;
  /** The objective's factor. */
  readonly cost: number;
  private readonly n: number;

  /** Scales the space's form in place. */
  constructor(space: Space) {
    const { form, kernels, matrices } = space;
    const { n, m, P, q, lower, upper, coneStart } = form;
    this.n = n;
    this.cost = 2 ** -Math.round(Math.log2(space.norm(P.value) / Math.sqrt(P.value.length) || 1));
    const factor = (this.factor = space.vector(n + m).fill(1));
    const marked = kernels.mark();
    const sizes = space.vector(n + m);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      kernels.measureRows(matrices, at(factor), this.cost, at(sizes));
      for (let c = 0; c < coneCount(form); c++) {
        sizes.fill(largest(sizes, coneStart[c], coneStart[c + 1]), coneStart[c], coneStart[c + 1]);
      }
      if (kernels.shrinkFactors(matrices, at(factor), at(sizes)) < EVEN) break;
    }
    kernels.release(marked);
    kernels.applyFactors(matrices, at(factor), this.cost, at(q), at(lower), at(upper));
  }

  variables(x: Float64Array): Float64Array {
    const { factor } = this;
    const unscaled = new Float64Array(x.length);
    for (let j = 0; j < x.length; j++) unscaled[j] = x[j] * factor[j];
    return unscaled;
  }

  multipliers(y: Float64Array): Float64Array {
    const { n, factor, cost } = this;
    const unscaled = new Float64Array(y.length);
    for (let t = 0; t < y.length; t++) unscaled[t] = (t < n ? y[t] / factor[t] : y[t] * factor[t]) / cost;
    return unscaled;
  }

  point({ x, y }: Point): Point {
    return { x: this.variables(x), y: this.multipliers(y) };
  }
}
