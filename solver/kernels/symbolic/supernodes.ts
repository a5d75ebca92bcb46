// Groups the columns of L that are not thin into supernodes.

import { NONE, Records } from '../memory';
import { Tree } from './tree';

/** Adjacent columns that are stored with the same rows. */
@unmanaged
export class Supernode {
  first!: i32;
  width!: i32;
  /** A bound on the rows below the diagonal block. */
  below!: i32;
  /** The first of those rows, or `NONE`. */
  parent!: i32;
}

/** Groups the columns from `from` on, and returns the number of groups. */
export function findSupernodes(tree: Tree, from: i32, supernodes: Records<Supernode>): i32 {
  let count = 0;
  for (let j = from; j < tree.size; j++) {
    const node = supernodes[count++];
    node.first = j;
    while (tree.parent[j] == j + 1 && tree.count[j] == tree.count[j + 1] + 1) j++;
    node.width = j + 1 - node.first;
    node.below = tree.count[j];
    node.parent = tree.parent[j];
    while (count > 1 && amalgamate(tree, supernodes[count - 2], supernodes[count - 1])) count--;
  }
  return count;
}

/** Extends a supernode over the next, its parent or sibling, if the zeros that this stores cost less than it saves. */
function amalgamate(tree: Tree, node: Supernode, next: Supernode): bool {
  if (node.parent == NONE) return false;
  const isChild = node.parent < next.first + next.width;
  if (!isChild && node.parent != next.parent) return false;
  // Siblings have no rows but their parent and its rows.
  const below = isChild ? next.below : min(node.below + next.below - 1, tree.count[node.parent] + 1);
  const width = node.width + next.width;
  if (cost(width, below) > cost(node.width, node.below) + cost(next.width, next.below)) return false;
  node.width = width;
  node.below = below;
  node.parent = next.parent;
  return true;
}

// Rough processor cycles in one factorisation and the solves that go with it.
const PER_SUPERNODE = 600.0;
const PER_ROW = 30.0;
const PER_ENTRY = 8.0;
const PER_SCATTERED = 1.2;
const PER_PRODUCT = 0.3;

function cost(width: f64, below: f64): f64 {
  const entries = width * (width / 2 + below);
  const scattered = (below * below) / 2;
  const products = width * (scattered + (width * below) / 2 + (width * width) / 6);
  return PER_SUPERNODE + PER_ROW * below + PER_ENTRY * entries + PER_SCATTERED * scattered + PER_PRODUCT * products;
}
