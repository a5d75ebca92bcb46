import type { Runaway, Table } from './report';

/** Entries of a ray this far below its largest are rounding, left by an interior point. */
const NEGLIGIBLE_RATE = 1e-6;
/** Further digits are noise, which would put variables with equal rates in any order. */
const RATE_DIGITS = 6;

/** The variables that move without end along the ray, the fastest first, at a rate of 1 or −1. */
export function runawaysOf({ name, line, lower, upper }: Table, direction: Float64Array): Runaway[] {
  const ray = direction.subarray(0, name.length);
  const largest = ray.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const runaways: Runaway[] = [];
  ray.forEach((value, index) => {
    const lacks = value > 0 ? 'upper' : 'lower';
    if (Math.abs(value) <= NEGLIGIBLE_RATE * largest || (value > 0 ? upper : lower)[index] !== null) return;
    runaways.push({
      index,
      name: name[index],
      rate: Number((value / largest).toPrecision(RATE_DIGITS)),
      lacks,
      line: line[index],
    });
  });
  return runaways.sort((a, b) => Math.abs(b.rate) - Math.abs(a.rate));
}
