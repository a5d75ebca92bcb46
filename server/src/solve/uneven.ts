/** Its multiples spread evenly modulo 1. */
const GOLDEN_RATIO = 1.618033988749895;

/** A weight from 1 to 2 for item k, the same on every run. Without ties, a linear program's optimum is a vertex. */
export const unevenWeight = (k: number): number => 1 + ((k * GOLDEN_RATIO) % 1);
