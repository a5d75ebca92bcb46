// A + σI = L D Lᵀ without pivoting, which succeeds exactly when A + σI is positive definite.
import { createLdl } from '../linalg/ldl';
import type { Factorisation, LdlOptions } from '../linalg/types';
import { toDense, type Symmetric } from './symmetric';

/** Up to this size, plain loops cost less than ordering and setting up the sparse factorisation. */
export const TINY_BLOCK = 48;

/** A pivot this large in effect drops its column. */
export const DROPPED_PIVOT = 1e128;

export interface Cholesky {
  /** Whether A + shift·I is positive definite. */
  factor(shift: number): boolean;
  /** After a success: x ← (A + shift·I)⁻¹ x. */
  solve(x: Float64Array): void;
  /** After a failure: a direction d with dᵀ(A + shift·I)d ≤ 0. */
  witness(): Float64Array;
}

export function withCholesky<T>(matrix: Symmetric, options: LdlOptions, use: (cholesky: Cholesky) => T): T {
  if (matrix.size <= TINY_BLOCK) return use(new DenseCholesky(matrix));
  return withLdl(matrix, options, (ldl) => use(sparseCholesky(ldl)));
}

export function withLdl<T>(matrix: Symmetric, options: LdlOptions, use: (ldl: Factorisation) => T): T {
  const { threads, memoryLimit } = options;
  const ldl = createLdl(matrix, new Int8Array(matrix.size).fill(1), { threads, memoryLimit });
  try {
    ldl.values.set(matrix.value);
    return use(ldl);
  } finally {
    ldl.dispose();
  }
}

function sparseCholesky(ldl: Factorisation): Cholesky {
  return {
    factor(shift) {
      ldl.shift.fill(shift);
      return ldl.factor({ threshold: 0, replacement: DROPPED_PIVOT }) === 0;
    },
    solve: (x) => ldl.solve(x),
    witness: () => ldl.pivotDirection(ldl.elimination().pivots.findIndex((pivot) => !(pivot > 0))).slice(),
  };
}

class DenseCholesky implements Cholesky {
  private readonly size: number;
  /** By rows: the factor G of G Gᵀ on and below the diagonal, and A above it. */
  private readonly entries: Float64Array;
  private failedAt = 0;

  constructor(private readonly matrix: Symmetric) {
    this.size = matrix.size;
    this.entries = toDense(matrix);
  }

  factor(shift: number): boolean {
    const { size, entries, matrix } = this;
    for (let i = 0; i < size; i++) {
      let pivot = matrix.value[matrix.start[i]] + shift;
      for (let j = 0; j < i; j++) {
        let sum = entries[j * size + i];
        for (let k = 0; k < j; k++) sum -= entries[i * size + k] * entries[j * size + k];
        const entry = (entries[i * size + j] = sum / entries[j * size + j]);
        pivot -= entry * entry;
      }
      this.failedAt = i;
      if (!(pivot > 0)) return false;
      entries[i * size + i] = Math.sqrt(pivot);
    }
    return true;
  }

  solve(x: Float64Array): void {
    const { size, entries } = this;
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) x[i] -= entries[i * size + k] * x[k];
      x[i] /= entries[i * size + i];
    }
    this.substituteBack(x, size);
  }

  witness(): Float64Array {
    const { size, entries, failedAt } = this;
    const d = new Float64Array(size);
    for (let k = 0; k < failedAt; k++) d[k] = -entries[failedAt * size + k];
    this.substituteBack(d, failedAt);
    d[failedAt] = 1;
    return d;
  }

  /** x ← G⁻ᵀx, on the first `count` rows. */
  private substituteBack(x: Float64Array, count: number): void {
    const { size, entries } = this;
    for (let i = count - 1; i >= 0; i--) {
      x[i] /= entries[i * size + i];
      for (let k = 0; k < i; k++) x[k] -= entries[i * size + k] * x[i];
    }
  }
}
