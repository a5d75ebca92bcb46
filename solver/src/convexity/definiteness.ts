// The verdict on one block S, scaled to a unit diagonal, by its least eigenvalue λ: λ > −σ exactly when S + σI has
// a Cholesky factor, so the eigenvalue itself is not needed.
import type { Block } from './blocks';
import { cached } from './cache';
import { withCholesky, type Cholesky } from './cholesky';
import { leastByInversion, leastOfTwo } from './eigen';
import { CONVEX_TOLERANCE, DEFAULT_NEARLY_CONVEX_TOLERANCE, type ConvexityOptions } from './options';
import { curvatureAlong, normOf, offDiagonalSums, ROUNDING, type Symmetric } from './symmetric';

/** A block that is not convex. S curves downward along `witness`. */
export interface Flaw {
  witness: Float64Array;
  /** For a block that is convex within rounding: S + shift·I is positive definite. */
  shift?: number;
}

/** The shift exceeds −λ by this factor, so that the shifted block is definite beyond doubt. */
const SHIFT_MARGIN = 1.01;

/** Nothing if the block is convex. */
export function findFlaw({ own, scaled }: Block, options: ConvexityOptions): Flaw | undefined {
  const { size, start, value } = own;
  for (let j = 0; j < size; j++) if (!(value[start[j]] > 0)) return { witness: worstPair(scaled).witness };
  if (isDominant(own) || isDominant(scaled)) return undefined;
  const tolerance = options.nearlyConvexTolerance ?? DEFAULT_NEARLY_CONVEX_TOLERANCE;
  return cached(options.cache, own, `flaw ${tolerance}`, () => {
    const pair = worstPair(scaled);
    if (pair.value < -2 * Math.max(tolerance, CONVEX_TOLERANCE)) return { witness: pair.witness };
    return withCholesky(scaled, options, (cholesky) => flawByFactorisation(scaled, cholesky, tolerance));
  });
}

/** The tolerance of the verdict `convex`, with the rounding error of the factorisation that decides it. */
export function convexSlack(scaled: Symmetric): number {
  return CONVEX_TOLERANCE + ROUNDING * normOf(scaled);
}

function flawByFactorisation(scaled: Symmetric, cholesky: Cholesky, tolerance: number): Flaw | undefined {
  const slack = convexSlack(scaled);
  if (cholesky.factor(slack)) return undefined;
  let witness = cholesky.witness();
  let limit = slack + Math.max(tolerance - CONVEX_TOLERANCE, 0);
  // A failure that its own witness does not bear out is the test's rounding error.
  for (; !cholesky.factor(limit); limit *= 2) {
    witness = cholesky.witness();
    if (curvatureAlong(scaled, witness) < 0 || limit > 1) return { witness };
  }
  const { value, vector } = leastByInversion(cholesky, scaled.size, limit);
  if (curvatureAlong(scaled, vector) < 0) witness = vector;
  let shift = SHIFT_MARGIN * Math.max(-value, slack);
  while (shift < limit && !cholesky.factor(shift)) shift *= 3;
  if (value >= -slack && shift <= SHIFT_MARGIN * slack) return undefined;
  return curvatureAlong(scaled, witness) < 0 ? { witness, shift: Math.min(shift, limit) } : undefined;
}

/** By Gershgorin's theorem, whether λ ≥ −CONVEX_TOLERANCE follows from the size of the diagonal alone. */
function isDominant(matrix: Symmetric): boolean {
  const sums = offDiagonalSums(matrix);
  for (let j = 0; j < matrix.size; j++) {
    if (!(sums[j] <= matrix.value[matrix.start[j]] * (1 + CONVEX_TOLERANCE))) return false;
  }
  return true;
}

/** The least eigenvalue among the 2 × 2 principal submatrices of a connected block, and its eigenvector. */
export function worstPair({ size, start, index, value }: Symmetric): { value: number; witness: Float64Array } {
  let least = Infinity;
  let column = 0;
  let position = 0;
  for (let j = 0; j < size; j++) {
    for (let p = start[j] + 1; p < start[j + 1]; p++) {
      const a = value[start[j]];
      const c = value[start[index[p]]];
      const eigenvalue = (a + c) / 2 - Math.sqrt(((a - c) * (a - c)) / 4 + value[p] * value[p]);
      if (eigenvalue < least) [least, column, position] = [eigenvalue, j, p];
    }
  }
  const row = index[position];
  const { vector } = leastOfTwo(value[start[column]], value[position], value[start[row]]);
  const witness = new Float64Array(size);
  witness[column] = vector[0];
  witness[row] = vector[1];
  return { value: least, witness };
}
