/** sum + a · b, lane by lane. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Subtracts a pair of numbers from the pair at an address. */
export function subtractAt(address: usize, pair: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), pair));
}
