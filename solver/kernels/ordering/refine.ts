// Improves a vertex separator by moves in the manner of Fiduccia and Mattheyses (1982).
//
// A move takes a vertex of the separator to one side, and pulls its neighbours on the other side into the separator.
// A pass makes the best moves towards one side, even bad ones for a while, and then returns to the best state it saw.

import { Ints, Raw, ints, mark, release } from '../memory';
import { Heap } from './heap';
import { WeightedGraph } from './weighted-graph';

/** Each vertex's side: 0, 1 or `SEPARATOR`. */
export type Sides = Raw<u8>;
export const SEPARATOR: u8 = 2;

const MOST_PASSES = 10;
/** The most moves in a row that bring no improvement. */
const PATIENCE = 200;
/** How much heavier a separator may be for being even, against one that leaves a side empty. */
const IMBALANCE_PENALTY = 0.5;

let graph!: WeightedGraph;
let sides!: Sides;
/** The weights of the two sides and the separator. */
let weights!: Ints;
let heap!: Heap;
/** The separator when the pass began. */
let separator!: Ints;
let separatorSize = 0;
/** The changes in this pass: v for a vertex that left the separator, and ~v for one that joined. */
let log!: Ints;
let logSize = 0;

/** Returns the cost of the result, which is lower for a better separator. */
export function refine(ofGraph: WeightedGraph, ofSides: Sides): f64 {
  const marked = mark();
  graph = ofGraph;
  sides = ofSides;
  weights = ints(3);
  heap = Heap.create(graph.size);
  separator = ints(graph.size);
  log = ints(2 * graph.size);
  survey();
  let side: u8 = weights[0] < weights[1] ? 0 : 1;
  for (let passes = 0, failures = 0; passes < MOST_PASSES && failures < 2; passes++, side ^= 1) {
    failures = pass(side) ? 0 : failures + 1;
  }
  const result = cost();
  release(marked);
  return result;
}

function survey(): void {
  separatorSize = 0;
  for (let v = 0, size = graph.size; v < size; v++) {
    weights[sides[v]] += graph.weights[v];
    if (sides[v] == SEPARATOR) separator[separatorSize++] = v;
  }
}

function cost(): f64 {
  const a = <f64>weights[0] + 0.01;
  const b = <f64>weights[1] + 0.01;
  return (weights[SEPARATOR] + 1) * (1 + (IMBALANCE_PENALTY * (a - b) * (a - b)) / (4 * a * b));
}

/** Returns whether the separator improved. */
function pass(side: u8): bool {
  for (let s = 0; s < separatorSize; s++) heap.push(separator[s], gain(separator[s], side ^ 1));
  const patience = min(PATIENCE, 3 * separatorSize);
  let best = cost();
  let bestSize = 0;
  logSize = 0;
  for (let idle = 0; heap.length > 0 && idle < patience; idle++) {
    move(heap.pop(), side);
    const now = cost();
    if (now >= best) continue;
    best = now;
    bestSize = logSize;
    idle = -1;
  }
  heap.clear();
  while (logSize > bestSize) {
    const change = log[--logSize];
    if (change < 0) assign(~change, side ^ 1);
    else assign(change, SEPARATOR);
  }
  listSeparator();
  return bestSize > 0;
}

function listSeparator(): void {
  let kept = 0;
  for (let s = 0; s < separatorSize; s++) if (sides[separator[s]] == SEPARATOR) separator[kept++] = separator[s];
  for (let c = 0; c < logSize; c++) if (log[c] < 0 && sides[~log[c]] == SEPARATOR) separator[kept++] = ~log[c];
  separatorSize = kept;
}

/** How much lighter the separator gets if v leaves it, away from the side `other`. */
function gain(v: i32, other: u8): i32 {
  const vertexWeights = graph.weights;
  const neighbours = graph.neighbours;
  let total = vertexWeights[v];
  for (let p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
    const u = neighbours[p];
    total -= select(vertexWeights[u], 0, sides[u] == other);
  }
  return total;
}

function move(v: i32, side: u8): void {
  const other = side ^ 1;
  assign(v, side);
  log[logSize++] = v;
  for (let p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
    if (sides[graph.neighbours[p]] == other) pull(graph.neighbours[p], other);
  }
}

function pull(v: i32, other: u8): void {
  const weight = graph.weights[v];
  let total = weight;
  assign(v, SEPARATOR);
  log[logSize++] = ~v;
  for (let p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
    const u = graph.neighbours[p];
    if (sides[u] == other) total -= graph.weights[u];
    else if (sides[u] == SEPARATOR) heap.raise(u, weight);
  }
  heap.push(v, total);
}

function assign(v: i32, side: u8): void {
  weights[sides[v]] -= graph.weights[v];
  weights[side] += graph.weights[v];
  sides[v] = side;
}
