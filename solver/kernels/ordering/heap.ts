import { Ints, NONE, ints, nones, record } from '../memory';

/** A binary heap of vertices with the greatest gain on top. */
@unmanaged
export class Heap {
  length!: i32;
  private vertices!: Ints;
  private gains!: Ints;
  private places!: Ints;

  static create(size: i32): Heap {
    const heap = record<Heap>();
    heap.vertices = ints(size);
    heap.gains = ints(size);
    heap.places = nones(size);
    return heap;
  }

  push(v: i32, gain: i32): void {
    this.siftUp(this.length++, v, gain);
  }

  /** Does nothing if v is not in the heap. */
  raise(v: i32, increase: i32): void {
    const place = this.places[v];
    if (place != NONE) this.siftUp(place, v, this.gains[place] + increase);
  }

  pop(): i32 {
    const top = this.vertices[0];
    const last = --this.length;
    const gains = this.gains;
    const gain = gains[last];
    let place = 0;
    for (let child = 1; child < last; child = 2 * place + 1) {
      child += <i32>(gains[child + 1] > gains[child]);
      if (gains[child] <= gain) break;
      this.put(place, this.vertices[child], gains[child]);
      place = child;
    }
    this.put(place, this.vertices[last], gain);
    this.places[top] = NONE;
    return top;
  }

  clear(): void {
    while (this.length > 0) this.places[this.vertices[--this.length]] = NONE;
  }

  /** Passes equal gains, so that a run of moves stays in one place. */
  private siftUp(place: i32, v: i32, gain: i32): void {
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (this.gains[parent] > gain) break;
      this.put(place, this.vertices[parent], this.gains[parent]);
      place = parent;
    }
    this.put(place, v, gain);
  }

  private put(place: i32, v: i32, gain: i32): void {
    this.vertices[place] = v;
    this.gains[place] = gain;
    this.places[v] = place;
  }
}
