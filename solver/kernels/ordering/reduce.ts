// The graph that is left once the vertices of the first stage, no two of them neighbours, have been eliminated.

import { Ints, ints, mark, nones, record, release, reserve } from '../memory';
import { Graph } from './graph';
import { FIRST, LAST } from './stages';

/** A bound on that graph's arcs, and the time to build it. */
export function reducedArcs(graph: Graph, stages: Ints): f64 {
  let arcs = 0.0;
  for (let v = 0; v < graph.size; v++) {
    const degree = <f64>graph.degree(v);
    arcs += stages[v] == FIRST ? max(0, degree * (degree - 2)) : degree;
  }
  return arcs;
}

/** The vertices keep their numbers. Those of the first and the last stage have no neighbours. */
export function reduce(graph: Graph, stages: Ints): Graph {
  const reduced = record<Graph>();
  reduced.size = graph.size;
  reduced.start = ints(graph.size + 1);
  reduced.neighbours = changetype<Ints>(reserve(4 * <u64>reducedArcs(graph, stages)));
  const marked = mark();
  const seenBy = nones(graph.size);
  for (let v = 0; v < graph.size; v++) {
    reduced.start[v + 1] = reduced.start[v];
    seenBy[v] = v;
    if (stages[v] != FIRST && stages[v] != LAST) addNeighbours(graph, stages, v, v, reduced, seenBy);
  }
  release(marked);
  return reduced;
}

/** Joins v to the neighbours of `through`, which is v itself or one of its eliminated neighbours. */
function addNeighbours(graph: Graph, stages: Ints, v: i32, through: i32, reduced: Graph, seenBy: Ints): void {
  for (let p = graph.start[through], end = graph.start[through + 1]; p < end; p++) {
    const u = graph.neighbours[p];
    if (stages[u] == FIRST) {
      if (through == v) addNeighbours(graph, stages, v, u, reduced, seenBy);
    } else if (seenBy[u] != v && stages[u] != LAST) {
      seenBy[u] = v;
      reduced.neighbours[reduced.start[v + 1]++] = u;
    }
  }
}
