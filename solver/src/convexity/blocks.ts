import type { Quadratic } from '../problem/problem';
import { accumulate } from '../problem/triplets';
import { divideBy, type Symmetric } from './symmetric';

/** Two or more variables that Q connects. */
export interface Block {
  /** In rising order. */
  variables: Int32Array;
  /** sign·Q on these variables. */
  own: Symmetric;
  /** The same divided by scale[i]·scale[j], so that its diagonal holds only 1, −1 and 0. */
  scaled: Symmetric;
  scale: Float64Array;
}

export interface Parts {
  /** The variables that are in no product, and their diagonal entries of sign·Q. */
  lone: { variables: number[]; values: number[] };
  blocks: Block[];
}

/** Splits sign·Q into its connected parts, in time that does not depend on the number of variables outside Q. */
export function splitQuadratic(q: Quadratic, sign: number): Parts {
  const parts: Parts = { lone: { variables: [], values: [] }, blocks: [] };
  const components = connect(q);
  const { i, j, value } = q;
  for (let from = 0, to = 0; from < j.length; from = to) {
    while (to < j.length && j[to] === j[from]) to++;
    const component = link[j[from]] > 0 && components.get(rootOf(j[from]));
    if (component) {
      component.columns.push(from, to);
      component.products += to - from - (i[from] === j[from] ? 1 : 0);
    } else {
      parts.lone.variables.push(j[from]);
      parts.lone.values.push(sign * value[from]);
    }
  }
  for (const component of components.values()) parts.blocks.push(buildBlock(q, sign, component));
  return parts;
}

/** Q with its diagonal enlarged by the share `shift`. */
export function shiftQuadratic(q: Quadratic, shift: number): Quadratic {
  return { ...q, value: q.value.map((value, p) => (q.i[p] === q.j[p] ? value * (1 + shift) : value)) };
}

interface Component {
  variables: number[];
  /** Where each of its columns starts and ends in Q. */
  columns: number[];
  products: number;
}

/** Scratch space by variable: its parent plus one in a union-find forest, or 0; later its place in its block. */
let link = new Int32Array(0);

function rootOf(variable: number): number {
  while (link[variable] - 1 !== variable) {
    link[variable] = link[link[variable] - 1];
    variable = link[variable] - 1;
  }
  return variable;
}

/** The components of the variables that are in a product, by their roots. */
function connect({ i, j }: Quadratic): Map<number, Component> {
  for (let p = 0; p < i.length; p++) {
    if (i[p] >= link.length) link = new Int32Array(2 * i[p] + 64);
    link[i[p]] = link[j[p]] = 0;
  }
  const members: number[] = [];
  const enrol = (variable: number) => {
    members.push(variable);
    link[variable] = variable + 1;
  };
  for (let p = 0; p < i.length; p++) {
    if (i[p] === j[p]) continue;
    if (link[j[p]] === 0) enrol(j[p]);
    if (link[i[p]] === 0) enrol(i[p]);
    if (link[i[p]] !== link[j[p]]) link[rootOf(i[p])] = rootOf(j[p]) + 1;
  }
  const components = new Map<number, Component>();
  for (const variable of new Int32Array(members).sort()) {
    const root = rootOf(variable);
    const component = components.get(root);
    if (component) component.variables.push(variable);
    else components.set(root, { variables: [variable], columns: [], products: 0 });
  }
  return components;
}

function buildBlock(q: Quadratic, sign: number, { variables, columns, products }: Component): Block {
  const size = variables.length;
  const start = new Int32Array(size + 1).fill(1, 1);
  const index = new Int32Array(size + products);
  const value = new Float64Array(size + products);
  for (let k = 0; k < size; k++) link[variables[k]] = k;
  for (let c = 0; c < columns.length; c += 2) {
    const from = columns[c];
    start[link[q.j[from]] + 1] += columns[c + 1] - from - (q.i[from] === q.j[from] ? 1 : 0);
  }
  accumulate(start);
  for (let k = 0; k < size; k++) index[start[k]] = k;
  for (let c = 0; c < columns.length; c += 2) {
    const to = columns[c + 1];
    const offset = start[link[q.j[to - 1]] + 1] - to;
    for (let p = columns[c]; p < to; p++) {
      index[p + offset] = link[q.i[p]];
      value[p + offset] = sign * q.value[p];
    }
  }
  const own = { size, start, index, value };
  const scale = unitScale(own);
  return { variables: new Int32Array(variables), own, scaled: divideBy(own, scale), scale };
}

/** The roots of the diagonal's magnitudes. A variable with no square takes its scale from a product. */
function unitScale({ size, start, index, value }: Symmetric): Float64Array {
  const scale = new Float64Array(size);
  for (let j = 0; j < size; j++) scale[j] = Math.sqrt(Math.abs(value[start[j]]));
  if (!scale.includes(0)) return scale;
  const hasSquare = (j: number) => value[start[j]] !== 0;
  // A borrowed scale keeps to the range that a root has.
  const ratio = (a: number, b: number) => Math.min(Math.max(a / b, 1e-150), 1e150);
  const forEachProduct = (visit: (i: number, j: number, magnitude: number) => void) => {
    for (let j = 0; j < size; j++) {
      for (let p = start[j] + 1; p < start[j + 1]; p++) visit(index[p], j, Math.abs(value[p]));
    }
  };
  forEachProduct((i, j, magnitude) => {
    if (hasSquare(i) === hasSquare(j)) return;
    if (hasSquare(i)) scale[j] = Math.max(scale[j], ratio(magnitude, scale[i]));
    else scale[i] = Math.max(scale[i], ratio(magnitude, scale[j]));
  });
  forEachProduct((i, j, magnitude) => {
    scale[j] ||= scale[i] ? ratio(magnitude, scale[i]) : Math.sqrt(magnitude);
    scale[i] ||= ratio(magnitude, scale[j]);
  });
  return scale;
}
