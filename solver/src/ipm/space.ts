import type { ConicForm } from '../conic/form';
import type { Arena } from '../linalg/arena';
import type { Address, Kernels } from '../linalg/kernels';

/** Where an array, or its entry k, lies in the kernels' memory. */
export const at = (array: Float64Array | Int32Array, k = 0): Address => array.byteOffset + k * array.BYTES_PER_ELEMENT;

/**
 * A copy of a conic form in the kernels' memory, and arithmetic on vectors there. The passes of an iteration run in the
 * kernels because most solves are over before JavaScript would have been compiled.
 */
export class Space {
  readonly form: ConicForm;
  readonly kernels: Kernels;
  /** The form's matrices, as the kernels know them. */
  readonly matrices: Address;

  constructor(
    readonly arena: Arena,
    { n, m, P, q, G, lower, upper, coneStart }: ConicForm,
  ) {
    const ints = (array: Int32Array) => arena.adopt(Int32Array, array);
    const reals = (array: Float64Array) => arena.adopt(Float64Array, array);
    P = { i: ints(P.i), j: ints(P.j), value: reals(P.value) };
    G = { start: ints(G.start), index: ints(G.index), value: reals(G.value) };
    this.form = { n, m, P, q: reals(q), G, lower: reals(lower), upper: reals(upper), coneStart };
    this.kernels = arena.kernels;
    const arrays = [P.i, P.j, P.value, G.start, G.index, G.value].map((array) => at(array));
    this.matrices = this.kernels.createForm(n, m, P.value.length, ...arrays);
  }

  vector(length: number): Float64Array {
    return this.arena.allocate(Float64Array, length);
  }

  dot(a: Float64Array, b: Float64Array, from = 0, to = a.length): number {
    return this.kernels.dot(at(a, from), at(b, from), to - from);
  }

  norm(a: Float64Array, from = 0, to = a.length): number {
    return Math.sqrt(this.dot(a, a, from, to));
  }

  /** The largest magnitude. */
  largest(a: Float64Array, from = 0, to = a.length): number {
    return this.kernels.largest(at(a, from), to - from);
  }

  /** into ← p · a + q · b. */
  combine(
    into: Float64Array,
    p: number,
    a: Float64Array,
    q: number,
    b: Float64Array,
    from = 0,
    to = into.length,
  ): void {
    this.kernels.combine(at(into, from), p, at(a, from), q, at(b, from), to - from);
  }

  /** y ← y + factor · x. */
  addScaled(y: Float64Array, factor: number, x: Float64Array): void {
    this.kernels.combine(at(y), 1, at(y), factor, at(x), y.length);
  }

  /** into ← into + Px. */
  addCurvature(into: Float64Array, x: Float64Array): void {
    this.kernels.addCurvature(this.matrices, at(into), at(x));
  }

  /** v ← (x, Gx) and pull ← y_x + Gᵀy_rows. */
  multiplyBothWays(x: Float64Array, y: Float64Array, v: Float64Array, pull: Float64Array): void {
    this.kernels.multiplyBothWays(this.matrices, at(x), at(y), at(v), at(pull));
  }
}
