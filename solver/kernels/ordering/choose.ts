import { Matrix } from '../factor';
import { ints, mark, release } from '../memory';
import { Tree, buildTree } from '../symbolic/tree';
import { graphOf } from './graph';
import { LAST, minimumDegree } from './minimum-degree';

/** Fills the tree with a fill-reducing order. */
export function chooseOrder(matrix: Matrix, tree: Tree): void {
  const marked = mark();
  const graph = graphOf(matrix);
  const stages = ints(graph.size);
  const dense = <i32>(10 * Math.sqrt(graph.size));
  for (let v = 0; v < graph.size; v++) if (graph.degree(v) > dense) stages[v] = LAST;
  minimumDegree(graph, stages, tree.order);
  buildTree(graph, tree);
  release(marked);
}
