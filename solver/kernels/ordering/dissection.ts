// Multilevel nested dissection (George, 1973; Karypis and Kumar, 1998).
//
// It only finds the separators. Minimum degree then orders the parts first, and each level of separators after the
// levels below.

import { Ints, array, ints, mark, nones, release } from '../memory';
import { Graph } from './graph';
import { SEPARATOR, Sides, refine } from './refine';
import { ORDINARY } from './stages';
import { WeightedGraph, coarsen, subgraph } from './weighted-graph';

/** A part this small, or this many splits deep, is left to minimum degree. */
const SMALLEST_PART = 200;
const LEVELS = 10;
/** Coarsening stops at this many vertices, where separators are grown from several seeds. */
const COARSEST = 100;
const SEEDS = 5;

/** Splits the ordinary vertices, and gives the separators later stages. */
export function dissect(graph: Graph, stages: Ints): void {
  const marked = mark();
  const vertices = ints(graph.size);
  let count = 0;
  for (let v = 0; v < graph.size; v++) if (stages[v] == ORDINARY) vertices[count++] = v;
  split(graph, vertices, count, LEVELS, stages, nones(graph.size));
  release(marked);
}

function split(graph: Graph, vertices: Ints, count: i32, level: i32, stages: Ints, local: Ints): void {
  if (level == 0 || count <= SMALLEST_PART) return;
  const marked = mark();
  const sides = array<u8>(count);
  separate(subgraph(graph, vertices, count, local), sides);
  const second = ints(count);
  let firstCount = 0;
  let secondCount = 0;
  for (let v = 0; v < count; v++) {
    if (sides[v] == SEPARATOR) stages[vertices[v]] = ORDINARY + level;
    else if (sides[v] == 0) vertices[firstCount++] = vertices[v];
    else second[secondCount++] = vertices[v];
  }
  vertices.from(firstCount).copy(second, secondCount);
  release(marked);
  split(graph, vertices, firstCount, level - 1, stages, local);
  split(graph, vertices.from(firstCount), secondCount, level - 1, stages, local);
}

/** Finds a separator of a coarser graph, and refines it in this one. */
function separate(graph: WeightedGraph, sides: Sides): void {
  if (graph.size <= COARSEST) return growBest(graph, sides);
  const marked = mark();
  const coarseOf = ints(graph.size);
  const coarse = coarsen(graph, 2 + (graph.totalWeight / COARSEST) * 2, coarseOf);
  const coarseSides = array<u8>(coarse.size);
  const hasStalled = coarse.size > graph.size - graph.size / 10;
  if (hasStalled) growBest(coarse, coarseSides);
  else separate(coarse, coarseSides);
  for (let v = 0; v < graph.size; v++) sides[v] = coarseSides[coarseOf[v]];
  release(marked);
  refine(graph, sides);
}

function growBest(graph: WeightedGraph, sides: Sides): void {
  const marked = mark();
  const trial = array<u8>(graph.size);
  const queue = ints(graph.size);
  let best = Infinity;
  for (let seed = 0; seed < SEEDS; seed++) {
    grow(graph, (graph.size / SEEDS) * seed, trial, queue);
    const cost = refine(graph, trial);
    if (cost >= best) continue;
    best = cost;
    sides.copy(trial, graph.size);
  }
  release(marked);
}

/** Grows side 0 breadth first until it balances side 1. The search's frontier is the separator. */
function grow(graph: WeightedGraph, seed: i32, sides: Sides, queue: Ints): void {
  sides.fill(1, graph.size);
  let lead = graph.totalWeight;
  for (let head = 0, tail = 0; lead > 0; head++) {
    if (head == tail) {
      while (sides[seed] != 1) seed = (seed + 1) % graph.size;
      queue[tail++] = seed;
      lead -= graph.weights[seed];
    }
    const v = queue[head];
    sides[v] = 0;
    lead -= graph.weights[v];
    for (let p = graph.start[v]; p < graph.start[v + 1]; p++) {
      const u = graph.neighbours[p];
      if (sides[u] != 1) continue;
      sides[u] = SEPARATOR;
      queue[tail++] = u;
      lead -= graph.weights[u];
    }
  }
}
