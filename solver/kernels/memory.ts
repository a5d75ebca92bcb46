// A stack allocator over the module's memory, and unchecked arrays in it. One instance serves one factorisation.

const PAGE_BITS = 16;
/** What 32-bit addresses reach, less a margin so that no address just past an array wraps round. */
const ADDRESSABLE: u64 = ((<u64>1) << 32) - (1 << 20);
/** The unit of allocation, which is a cache line so that threads do not share one. */
const LINE: u64 = 64;

let top: usize = 0;
/** Memory from here on has never been handed out, so it is still zero and takes no room. */
let untouched: usize = 0;
/** The size that the memory failed to reach, or 0. */
let refused: f64 = 0;

export function refusedBytes(): f64 {
  return refused;
}

/** Traps. The host then asks for `refusedBytes`. */
function outOfMemory(bytes: f64): void {
  refused = bytes;
  unreachable();
}

export function resetMemory(): void {
  refused = 0;
  top = <usize>roundUp(__heap_base + 1);
}

/** The end of what is allocated, to be given to `release` later. */
export function mark(): usize {
  return top;
}

/** Frees all that was allocated since the mark. */
export function release(marked: usize): void {
  top = marked;
}

/** Memory with any content. */
export function reserve(bytes: u64): usize {
  const address = top;
  const end = roundUp(<u64>address + bytes);
  if (end > ADDRESSABLE) outOfMemory(<f64>end);
  const missing = <i32>(end >> PAGE_BITS) + 1 - memory.size();
  // Growing is slow, and pages cost nothing until they are touched, so try to double.
  if (missing > 0 && memory.grow(max(missing, memory.size())) < 0 && memory.grow(missing) < 0) outOfMemory(<f64>end);
  top = <usize>end;
  untouched = max(untouched, top);
  return address;
}

/** Zeroed memory. */
export function allocate(bytes: u64): usize {
  const dirty = untouched;
  const address = reserve(bytes);
  if (dirty > address) memory.fill(address, 0, min(dirty, top) - address);
  return address;
}

function roundUp(bytes: u64): u64 {
  return (bytes + LINE - 1) & ~(LINE - 1);
}

/** A zeroed instance of an unmanaged class. */
export function record<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

/** An array of numbers or references, which is no more than the address of its first element. */
@unmanaged
export class Raw<T> {
  @inline @operator('[]') get(i: i32): T {
    return load<T>(this.at(i));
  }

  @inline @operator('[]=') set(i: i32, value: T): void {
    store<T>(this.at(i), value);
  }

  /** The address of element i. */
  @inline at(i: i32): usize {
    return changetype<usize>(this) + ((<usize>i) << alignof<T>());
  }

  /** The array that starts at element i. */
  @inline from(i: i32): Raw<T> {
    return changetype<Raw<T>>(this.at(i));
  }

  fill(value: T, length: i32): Raw<T> {
    for (let i = 0; i < length; i++) this[i] = value;
    return this;
  }

  copy(source: Raw<T>, length: i32): Raw<T> {
    memory.copy(this.at(0), source.at(0), (<usize>length) << alignof<T>());
    return this;
  }
}

/** An array of instances of an unmanaged class, stored side by side. */
@unmanaged
export class Records<T> {
  @inline @operator('[]') get(i: i32): T {
    return changetype<T>(changetype<usize>(this) + <usize>i * offsetof<T>());
  }

  @inline indexOf(item: T): i32 {
    return <i32>((changetype<usize>(item) - changetype<usize>(this)) / offsetof<T>());
  }
}

export type Ints = Raw<i32>;
export type Reals = Raw<f64>;
export type Addresses = Raw<usize>;

/** A zeroed array. */
export function array<T>(length: i64): Raw<T> {
  return changetype<Raw<T>>(allocate(<u64>length * sizeof<T>()));
}

export function records<T>(length: i64): Records<T> {
  return changetype<Records<T>>(allocate(<u64>length * offsetof<T>()));
}

export function ints(length: i64): Ints {
  return array<i32>(length);
}

/** Stands for no index. */
export const NONE = -1;

/** An array of `NONE`. */
export function nones(length: i32): Ints {
  const address = reserve(<u64>length * 4);
  memory.fill(address, 0xff, <usize>length * 4);
  return changetype<Ints>(address);
}
