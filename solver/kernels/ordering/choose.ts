// Chooses the elimination order. A slower method is tried only if the factorisations are likely to repay its time, and
// its order is kept only if it predicts less work.

import { Matrix } from '../factor';
import { Ints, ints, mark, release } from '../memory';
import { Tree, buildTree, copyTree, newTree } from '../symbolic/tree';
import { dissect } from './dissection';
import { Graph, graphOf } from './graph';
import { LAST, minimumDegree } from './minimum-degree';

// Minimum degree may scan a vertex's list once for each neighbour, so the sum of the squared degrees bounds its time.
// Vertices of high degree are therefore left out and ordered last, until the sum is within a budget.

/** The first budget: so many steps for each arc, and so many in any case. */
const STEPS_PER_ARC = 50.0;
const FREE_STEPS = 1e6;
/** The second budget, which takes about a fifth as long as twenty factorisations. */
const STEPS_PER_FLOP = 0.1;
/** From here on, twenty factorisations take several times as long as a dissection. */
const DISSECTION_FLOPS_PER_ARC = 3000.0;

export function chooseOrder(matrix: Matrix, best: Tree): void {
  const marked = mark();
  const graph = graphOf(matrix);
  const size = graph.size;
  const dense = 10 * sqrt(<f64>size);
  const ordinary = (10 * <f64>graph.arcs) / max(size, 1);
  const affordable = degreeWithin(graph, FREE_STEPS + STEPS_PER_ARC * graph.arcs);
  let limit = <i32>min(dense, max(ordinary, <f64>affordable));
  const stages = ints(size);
  const postponed = postpone(graph, limit, stages);
  minimumDegree(graph, stages, best.order);
  buildTree(graph, best);

  if (postponed > 0) {
    const higher = degreeWithin(graph, STEPS_PER_FLOP * best.flops);
    // Half of them must come in, or the order would be much the same.
    if (2 * postpone(graph, higher, stages) <= postponed && tryOrder(graph, stages, best)) limit = higher;
  }
  if (best.flops > DISSECTION_FLOPS_PER_ARC * (<f64>graph.arcs + size)) {
    postpone(graph, limit, stages);
    dissect(graph, stages);
    tryOrder(graph, stages, best);
  }
  release(marked);
}

/** The highest degree such that the squares of the degrees up to it add up to no more than the budget. */
function degreeWithin(graph: Graph, budget: f64): i32 {
  const marked = mark();
  const counts = ints(graph.size);
  let highest = 0;
  for (let v = 0; v < graph.size; v++) {
    counts[graph.degree(v)]++;
    highest = max(highest, graph.degree(v));
  }
  let degree = 0;
  for (; degree < highest; degree++) {
    budget -= <f64>counts[degree + 1] * (degree + 1) * (degree + 1);
    if (budget < 0) break;
  }
  release(marked);
  return degree;
}

/** Gives the vertices of a degree above the limit the last stage, and the others the first. Counts the former. */
function postpone(graph: Graph, limit: i32, stages: Ints): i32 {
  let count = 0;
  for (let v = 0; v < graph.size; v++) {
    const isDense = graph.degree(v) > limit;
    stages[v] = isDense ? LAST : 0;
    count += <i32>isDense;
  }
  return count;
}

/** Returns whether the order was better. */
function tryOrder(graph: Graph, stages: Ints, best: Tree): bool {
  const marked = mark();
  const tree = newTree(graph.size);
  minimumDegree(graph, stages, tree.order);
  buildTree(graph, tree);
  const isBetter = tree.flops < best.flops;
  if (isBetter) copyTree(tree, best);
  release(marked);
  return isBetter;
}
