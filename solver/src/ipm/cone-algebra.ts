// The Jordan algebra of one second-order cone, whose entries run from `head` up to `end` in each vector.
// u∘v = (uᵀv, u₀v₁ + v₀u₁), where ₁ is the tail, and det u = u₀² − ‖u₁‖².
import { dot, norm } from '../vectors';

export function rootDeterminant(u: Float64Array, head: number, end: number): number {
  const tail = norm(u, head + 1, end);
  return Math.sqrt((u[head] - tail) * (u[head] + tail));
}

/** into ← into + weight · u∘v. */
export function addProduct(
  into: Float64Array,
  weight: number,
  u: Float64Array,
  v: Float64Array,
  head: number,
  end: number,
) {
  into[head] += weight * dot(u, v, head, end);
  for (let k = head + 1; k < end; k++) into[k] += weight * (u[head] * v[k] + v[head] * u[k]);
}

/** Solves u∘into = v, given det u. */
export function divide(into: Float64Array, v: Float64Array, u: Float64Array, det: number, head: number, end: number) {
  const first = (u[head] * v[head] - dot(u, v, head + 1, end)) / det;
  into[head] = first;
  for (let k = head + 1; k < end; k++) into[k] = (v[k] - first * u[k]) / u[head];
}

/** into ← factor · H u, where H = [w₀ w₁ᵀ; w₁ I + w₁w₁ᵀ/(1 + w₀)] and det w = 1. With `turn` −1, H⁻¹ takes H's place. */
export function boost(
  into: Float64Array,
  u: Float64Array,
  w: Float64Array,
  turn: number,
  factor: number,
  head: number,
  end: number,
) {
  const first = u[head];
  const along = turn * dot(w, u, head + 1, end);
  const lift = turn * (first + along / (1 + w[head]));
  into[head] = factor * (w[head] * first + along);
  for (let k = head + 1; k < end; k++) into[k] = factor * (u[k] + lift * w[k]);
}

/** The reciprocal of the longest step that keeps u + step · du in the cone; not positive if none leaves it. */
export function coneResistance(u: Float64Array, du: Float64Array, head: number, end: number): number {
  const root = rootDeterminant(u, head, end);
  const first = (u[head] * du[head] - dot(u, du, head + 1, end)) / root;
  const lift = (first + du[head]) / (u[head] + root);
  let tail = 0;
  for (let k = head + 1; k < end; k++) tail += (du[k] - lift * u[k]) ** 2;
  return (Math.sqrt(tail) - first) / root;
}
