import { instantiate, type Address, type Kernels, type Memory } from './kernels';
import { FactorTooLargeError } from './types';

/** What 32-bit addresses reach, less the kernels' margin. */
export const ADDRESSABLE_BYTES = 2 ** 32 - 2 ** 20;
/** Idle arenas up to this size are kept for good. A larger one is reused only until it is garbage collected. */
const SMALL_BYTES = 2 ** 25;
const MOST_IDLE = 4;

interface ArrayType<T> {
  new (buffer: SharedArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const idleSmall: Arena[] = [];
let idleLarge: WeakRef<Arena> | undefined;

/** An instance of the kernels with a memory of its own, which serves one factorisation at a time. */
export class Arena {
  readonly kernels: Kernels;
  readonly memory: Memory;
  /** Every buffer that the memory has had. Growing makes a new one over the same bytes. */
  private readonly buffers = new Set<ArrayBufferLike>();

  private constructor() {
    ({ kernels: this.kernels, memory: this.memory } = instantiate());
  }

  /** An empty arena. */
  static acquire(): Arena {
    const arena = idleLarge?.deref() ?? idleSmall.pop() ?? new Arena();
    idleLarge = undefined;
    arena.kernels.resetMemory();
    return arena;
  }

  release(): void {
    if (this.memory.buffer.byteLength > SMALL_BYTES) idleLarge = new WeakRef(this);
    else if (idleSmall.length < MOST_IDLE) idleSmall.push(this);
  }

  /** A zeroed array. */
  allocate<T>(type: ArrayType<T>, length: number): T {
    try {
      return this.view(type, this.kernels.allocateBytes(length * type.BYTES_PER_ELEMENT), length);
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** The kernels trap when the memory cannot grow. This turns such a trap into an error for users. */
  explain(error: unknown): unknown {
    const bytes = this.kernels.refusedBytes();
    if (bytes === 0) return error;
    return new FactorTooLargeError(
      bytes,
      bytes > ADDRESSABLE_BYTES ? ADDRESSABLE_BYTES : this.memory.buffer.byteLength,
    );
  }

  view<T>(type: ArrayType<T>, address: Address, length: number): T {
    const { buffer } = this.memory;
    this.buffers.add(buffer);
    return new type(buffer, address >>> 0, length);
  }

  holds(array: Float64Array): boolean {
    return this.buffers.has(array.buffer);
  }
}
