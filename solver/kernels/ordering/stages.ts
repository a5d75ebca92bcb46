// Minimum degree orders the vertices stage by stage. This file gives them their stages.

import { Ints, Raw, ints, mark, release } from '../memory';
import { Graph } from './graph';

/** For the vertices that the caller wants eliminated before their neighbours. */
export const FIRST = 0;
/** For most vertices. Separators have the stages above. */
export const ORDINARY = 1;
/** For dense vertices, which are left out of the graph. */
export const LAST = i32.MAX_VALUE;

/** A vertex does not go first if its degree is this many times the mean of those that would, and its clique costly. */
const OUTLIER_RATIO = 5.0;
/** A clique is costly if its elimination takes more operations than so many, and so many for each arc. */
const FREE_CLIQUE_FLOPS = 1e6;
const CLIQUE_FLOPS_PER_ARC = 20.0;

/** Clears the flags of the vertices whose cliques would dominate the factor. Returns whether any flag is left. */
export function unflagOutliers(graph: Graph, first: Raw<u8>): bool {
  let count = 0;
  let arcs = 0;
  for (let v = 0; v < graph.size; v++) {
    if (!first[v]) continue;
    count++;
    arcs += graph.degree(v);
  }
  if (count == 0) return false;
  const typical = (OUTLIER_RATIO * arcs) / count;
  const costly = 3 * (FREE_CLIQUE_FLOPS + CLIQUE_FLOPS_PER_ARC * graph.arcs);
  for (let v = 0; v < graph.size; v++) {
    const degree = <f64>graph.degree(v);
    if (degree > typical && degree * degree * degree > costly) first[v] = 0;
  }
  return true;
}

/** Puts the flagged vertices first, and the others of a degree above the limit last. Counts the latter. */
export function assignStages(graph: Graph, first: Raw<u8>, limit: i32, stages: Ints): i32 {
  let count = 0;
  for (let v = 0; v < graph.size; v++) {
    const stage = first[v] ? FIRST : graph.degree(v) > limit ? LAST : ORDINARY;
    stages[v] = stage;
    count += <i32>(stage == LAST);
  }
  return count;
}

/** The highest degree such that the squares of the degrees up to it add up to no more than the budget. */
export function degreeWithin(graph: Graph, budget: f64): i32 {
  let highest = 0;
  for (let v = 0; v < graph.size; v++) highest = max(highest, graph.degree(v));
  const marked = mark();
  const counts = ints(highest + 1);
  for (let v = 0; v < graph.size; v++) counts[graph.degree(v)]++;
  let degree = 0;
  for (; degree < highest; degree++) {
    budget -= <f64>counts[degree + 1] * (degree + 1) * (degree + 1);
    if (budget < 0) break;
  }
  release(marked);
  return degree;
}
