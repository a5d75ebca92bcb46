/** Arithmetic on an unknown of one system, an `f64`, or of two systems side by side, a `v128`. */
export class Lanes {
  @inline static times<T>(x: T, factor: f64): T {
    if (isVector<T>()) return <T>f64x2.mul(<v128>x, f64x2.splat(factor));
    else return <T>(<f64>x * factor);
  }

  /** y − factor · x. */
  @inline static less<T>(y: T, factor: f64, x: T): T {
    if (isVector<T>()) return <T>f64x2.sub(<v128>y, f64x2.mul(<v128>x, f64x2.splat(factor)));
    else return <T>(<f64>y - <f64>x * factor);
  }
}
