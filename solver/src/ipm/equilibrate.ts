// Equilibration of K = [P Gᵀ; G 0]: a diagonal S such that every row of S K S has its largest entry near 1 (Ruiz).
// Many S do that, so the geometric means of G's rows and columns are evened out first, which undoes a choice of units.
// S holds powers of two, so scaling and unscaling round nothing. The rows of a cone share one factor.
import { coneCount, type Point } from '../conic/form';
import { largest } from '../vectors';
import { at, type Space } from './space';

const MEAN_PASSES = 8;
const RUIZ_PASSES = 10;
/** Entries whose spread is within this many octaves have no units to undo. */
const NARROW_SPREAD = 3;
/** Geometric means are misled by entries that are truly negligible. They are believed if they leave this spread. */
const LARGEST_REST = 4;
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
    const { n, m, q, lower, upper } = form;
    this.n = n;
    this.factor = space.vector(n + m).fill(1);
    const factor = at(this.factor);
    const marked = kernels.mark();
    const [sizes, counts] = [space.vector(n + m), space.vector(n + m)];
    undoUnits(space, this.factor, sizes, counts);
    const cost = (this.cost = 2 ** -Math.round(Math.log2(kernels.typicalCurvature(matrices, factor) || 1)));
    evenOut(space, this.factor, sizes, RUIZ_PASSES, () => kernels.measureRows(matrices, factor, cost, at(sizes)));
    kernels.release(marked);
    kernels.applyFactors(matrices, factor, cost, at(q), at(lower), at(upper));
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

function undoUnits(space: Space, factor: Float64Array, sizes: Float64Array, counts: Float64Array): void {
  const spread = () => space.kernels.averageRows(space.matrices, at(factor), at(sizes), at(counts));
  const before = spread();
  if (!(before > NARROW_SPREAD)) return;
  evenOut(space, factor, sizes, MEAN_PASSES, spread);
  if (spread() > Math.min(before, LARGEST_REST)) factor.fill(1);
}

/** `measure` sets the rows' sizes under the present factors. */
function evenOut(space: Space, factor: Float64Array, sizes: Float64Array, passes: number, measure: () => void): void {
  const { form, kernels, matrices } = space;
  for (let pass = 0; pass < passes; pass++) {
    measure();
    for (let c = 0; c < coneCount(form); c++) {
      const [head, end] = [form.coneStart[c], form.coneStart[c + 1]];
      sizes.fill(largest(sizes, head, end), head, end);
    }
    if (kernels.shrinkFactors(matrices, at(factor), at(sizes)) < EVEN) return;
  }
}
