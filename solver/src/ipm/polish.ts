// Sharpens an interior point on its active set: the sides that bind become equalities, the others are dropped, and
// Newton's method solves what is left. It starts from the interior point and is regularised towards it, so where the
// optimum is not unique it stays well inside the optimal face.
import type { Point } from '../conic/form';
import { ConePolisher } from './cone-polish';
import type { Direction, Iterate } from './iterate';
import type { Newton } from './newton';

/** On the KKT diagonal, this holds an unknown at 0. */
const RIGID = 1e40;
/** Active rows are often dependent, and no barrier helps the pivots. */
const REGULARISATION = 1e-8;
/** The share of the point's size below which an error is rounding. */
const ROUNDING = 1e-15;
const FREE = 0;

export class Polisher {
  readonly point: Point;
  /** For each linear place of v: 1 where the lower bound binds, −1 the upper, `FREE` neither. */
  private readonly binding: Int8Array;
  private readonly cones: ConePolisher;
  private readonly v: Float64Array;
  /** Px + q − Gᵀy. */
  private readonly balance: Float64Array;

  /**
   * `direction` led to the iterate: a side binds if its slack fell faster than its multiplier (Tapia's indicator).
   * `ratio` is the size of the multipliers over that of the variables.
   */
  constructor(
    private readonly iterate: Iterate,
    private readonly newton: Newton,
    private readonly direction: Direction,
    private readonly ratio: number,
  ) {
    const { space, x, y, s, z, sides, form } = iterate;
    this.point = { x: space.vector(x.length), y: space.vector(y.length) };
    this.point.x.set(x);
    this.point.y.set(y);
    this.v = space.vector(y.length);
    this.balance = space.vector(x.length);
    this.cones = new ConePolisher(iterate, newton.cones, ratio);
    const binding = (this.binding = new Int8Array(form.coneStart[0]).fill(1, form.n));
    const { count, at, sign } = sides;
    const { ds, dz } = direction;
    for (let k = 0; k < count; k++) {
      if (k === 0 || at[k - 1] !== at[k]) binding[at[k]] = FREE;
      if (ds[k] / s[k] < dz[k] / z[k] && sign[k] * y[at[k]] > 0) binding[at[k]] = sign[k];
    }
    if (newton.cones.count > 0) this.evaluate();
  }

  /** Factorises for the current active set. Returns false if that fails. */
  factor(): boolean {
    const { binding, ratio } = this;
    const { kkt, orthant } = this.newton;
    const { n } = this.iterate.form;
    for (let t = 0; t < binding.length; t++) orthant.diagonal[t] = (binding[t] === FREE) === t >= n ? RIGID : 0;
    kkt.setDiagonal(orthant.diagonal);
    if (!this.cones.align(this.v, this.point.y)) return false;
    kkt.setCones(this.newton.cones);
    return kkt.factor(REGULARISATION * ratio, REGULARISATION / ratio) >= 0;
  }

  /** One Newton step from the current point. */
  step(): void {
    const { newton, direction } = this;
    const { space, form } = this.iterate;
    const { x, y } = this.point;
    this.cones.resetMultipliers(y);
    this.snap();
    this.evaluate();
    this.aim();
    const noise = (u: Float64Array) => 0.1 * ROUNDING * space.largest(u) || Number.EPSILON ** 2;
    newton.accuracy = { primal: noise(x), dual: noise(y) };
    newton.solveKkt(direction.solution);
    space.addScaled(x, 1, direction.solution);
    space.combine(y, 1, y, -1, direction.solution, form.n, form.coneStart[0]);
    this.cones.moveMultipliers(y, direction);
    this.snap();
    this.evaluate();
    for (let j = 0; j < form.n; j++) if (this.binding[j] !== FREE) y[j] = this.balance[j];
  }

  /** Releases the sides that pull the wrong way and binds those that are violated. Returns how many changed. */
  revise(): number {
    const { binding, v } = this;
    const { x, y } = this.point;
    const { space, form } = this.iterate;
    const { lower, upper } = form;
    const [primalNoise, dualNoise] = [ROUNDING * space.largest(x), ROUNDING * space.largest(y)];
    let changed = 0;
    for (let t = 0; t < binding.length; t++) {
      if (lower[t] === upper[t]) continue;
      const before = binding[t];
      if (before === FREE) binding[t] = v[t] < lower[t] - primalNoise ? 1 : v[t] > upper[t] + primalNoise ? -1 : FREE;
      else if (before * y[t] < -dualNoise) binding[t] = FREE;
      if (binding[t] !== before) changed++;
    }
    return changed;
  }

  /** Puts the variables that bind on their bounds, and takes the multipliers from the rows that do not. */
  private snap(): void {
    const { binding } = this;
    const { x, y } = this.point;
    const { n, lower, upper } = this.iterate.form;
    for (let j = 0; j < n; j++) if (binding[j] !== FREE) x[j] = binding[j] > 0 ? lower[j] : upper[j];
    for (let t = n; t < binding.length; t++) if (binding[t] === FREE) y[t] = 0;
  }

  private evaluate(): void {
    const { space, form } = this.iterate;
    const { balance } = this;
    const { x, y } = this.point;
    space.multiplyBothWays(x, y.fill(0, 0, form.n), this.v, balance);
    space.combine(balance, 1, form.q, -1, balance);
    space.addCurvature(balance, x);
  }

  /** Sets the right-hand side. */
  private aim(): void {
    const { binding, balance, v, direction } = this;
    const { rhs } = this.newton;
    const { n, lower, upper } = this.iterate.form;
    rhs.fill(0);
    for (let j = 0; j < n; j++) if (binding[j] === FREE) rhs[j] = -balance[j];
    for (let t = n; t < binding.length; t++)
      if (binding[t] !== FREE) rhs[t] = (binding[t] > 0 ? lower[t] : upper[t]) - v[t];
    this.cones.aim(rhs, direction, v);
  }
}
