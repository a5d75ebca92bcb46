import type { Symmetric } from './symmetric';

/** A matrix with fewer entries is examined about as fast as it is looked up. */
const WORTH_KEEPING = 500;
/** About 100 MB: enough for two matrices of 2,000 dense columns. */
const DEFAULT_CAPACITY = 8_500_000;

interface Entry {
  matrix: Symmetric;
  answers: Map<string, unknown>;
}

/**
 * Remembers what was found out about large blocks, by their content, so that an unchanged Q is not examined again.
 * `capacity` bounds the matrix entries held; the block that was used longest ago goes first.
 */
export class ConvexityCache {
  private readonly entries = new Map<number, Entry>();
  /** The matrix entries held. */
  size = 0;
  /** How many answers had to be computed. */
  misses = 0;

  constructor(private readonly capacity = DEFAULT_CAPACITY) {}

  /** `question` must name everything besides the matrix that the answer depends on. */
  remember<T>(matrix: Symmetric, question: string, compute: () => T): T {
    if (matrix.value.length < WORTH_KEEPING || matrix.value.length > this.capacity) return compute();
    const { answers } = this.entryFor(matrix);
    if (!answers.has(question)) {
      this.misses++;
      answers.set(question, compute());
    }
    return answers.get(question) as T;
  }

  private entryFor(matrix: Symmetric): Entry {
    const key = hash(matrix);
    const known = this.entries.get(key);
    const entry = known && equal(known.matrix, matrix) ? known : { matrix, answers: new Map() };
    this.forget(key);
    this.size += matrix.value.length;
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.capacity) break;
      this.forget(oldest);
    }
    this.entries.set(key, entry);
    return entry;
  }

  private forget(key: number): void {
    this.size -= this.entries.get(key)?.matrix.value.length ?? 0;
    this.entries.delete(key);
  }
}

/** Asks the cache if there is one. */
export function cached<T>(cache: ConvexityCache | undefined, matrix: Symmetric, question: string, compute: () => T): T {
  return cache ? cache.remember(matrix, question, compute) : compute();
}

function hash({ index, value }: Symmetric): number {
  const words = new Int32Array(value.buffer, value.byteOffset, 2 * value.length);
  let state = 0;
  for (let p = 0; p < index.length; p++) {
    state = Math.imul(state ^ (state >>> 15) ^ words[2 * p], 0x01000193) + index[p];
    state = Math.imul(state ^ (state >>> 15) ^ words[2 * p + 1], 0x01000193);
  }
  return state;
}

function equal(a: Symmetric, b: Symmetric): boolean {
  if (a.size !== b.size || a.value.length !== b.value.length) return false;
  for (let j = 0; j < a.size; j++) if (a.start[j] !== b.start[j]) return false;
  for (let p = 0; p < a.value.length; p++) if (a.value[p] !== b.value[p] || a.index[p] !== b.index[p]) return false;
  return true;
}
