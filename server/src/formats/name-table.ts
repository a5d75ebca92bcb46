/** What `find` gives for a name that is not there. It differs from `OBJECTIVE`, which is a value that rows can have. */
export const ABSENT = -2;

/**
 * Maps names to integers, and looks up a stretch of text without copying it out, which is where a `Map` would spend
 * most of a reader's time. Open addressing: a slot is a hash and a position in `names` plus one.
 */
export class NameTable {
  private readonly names: string[] = [];
  private readonly values: number[] = [];
  private slots = new Int32Array(2 * 64);

  find(text: string, start = 0, end = text.length): number {
    const { slots, names } = this;
    const hash = hashOf(text, start, end);
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const position = slots[slot + 1] - 1;
      if (slots[slot] === hash && isAt(names[position], text, start, end)) return this.values[position];
    }
    return ABSENT;
  }

  /** The name must be new. */
  add(name: string, value: number): void {
    this.values.push(value);
    const count = this.names.push(name);
    if (4 * count > this.slots.length) this.grow();
    this.place(hashOf(name, 0, name.length), count);
  }

  private place(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.place(old[slot], old[slot + 1]);
  }
}

/** FNV-1a, with the high bits folded into the low ones that pick the slot. */
function hashOf(text: string, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let p = start; p < end; p++) hash = Math.imul(hash ^ text.charCodeAt(p), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Whether the text from `start` to `end` is exactly `name`. */
export function isAt(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let p = 0; p < name.length; p++) if (name.charCodeAt(p) !== text.charCodeAt(start + p)) return false;
  return true;
}

/** Gives out names that are not yet taken: the one wanted, or else that name with a number. */
export class FreshNames {
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly taken: NameTable) {}

  take(wanted: string, value = 0): string {
    let name = wanted;
    if (this.taken.find(name) !== ABSENT) {
      let suffix = this.lastSuffix.get(wanted) ?? 1;
      do name = `${wanted}_${++suffix}`;
      while (this.taken.find(name) !== ABSENT);
      this.lastSuffix.set(wanted, suffix);
    }
    this.taken.add(name, value);
    return name;
  }
}
