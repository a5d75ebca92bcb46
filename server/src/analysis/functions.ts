// The objective and the rows as the user wrote them, with the helper variables substituted back.
import { AffineSum, constantForm, rowForm, type Affine } from '../../../solver/src/convexity/affine';
import { dot } from '../../../solver/src/convexity/symmetric';
import type { SparseVector } from '../../../solver/src/convexity/types';
import { OBJECTIVE, quadraticOf, type Quadratic } from '../../../solver/src/problem/problem';
import { QuadraticList } from '../../../solver/src/problem/triplets';
import { userRows, userVariables, type Model } from '../formats/model';

/** ½ xᵀQx + linear(x). The constant is the offset of `linear`. */
export interface QuadraticFunction {
  Q: Quadratic;
  linear: Affine;
}

/** The most products that are multiplied out to describe a function. */
const MOST_PRODUCTS = 2_000_000;

/** A row or the objective as it stands in the problem, helpers and all. */
export function liftedFunction({ problem }: Model, row: number): QuadraticFunction {
  const Q = quadraticOf(problem, row);
  if (row !== OBJECTIVE) return { Q, linear: rowForm(problem.A, row) };
  const linear = constantForm(problem.constant);
  problem.c.forEach((cost, j) => {
    if (cost === 0) return;
    linear.index.push(j);
    linear.value.push(cost);
  });
  return { Q, linear };
}

/** A row or the objective in the user's variables alone; nothing if that takes more than `mostProducts`. */
export function userFunction(model: Model, row: number, mostProducts = MOST_PRODUCTS): QuadraticFunction | undefined {
  const { Q, linear } = liftedFunction(model, row);
  if (!hasHelpers(model, Q)) return { Q, linear: userForm(model, linear) };
  const length = (j: number) => (j < userVariables(model) ? 1 : helperLength(model, j));
  if (Q.i.reduce((sum, i, p) => sum + length(i) * length(Q.j[p]), 0) > mostProducts) return undefined;

  const products = new QuadraticList();
  const start = userForm(model, linear);
  const sum = new AffineSum().add(1, start);
  Q.value.forEach((entry, p) => {
    const coefficient = Q.i[p] === Q.j[p] ? entry / 2 : entry;
    const [f, g] = [variableForm(model, Q.i[p]), variableForm(model, Q.j[p])];
    for (let a = 0; a < f.index.length; a++) {
      for (let b = 0; b < g.index.length; b++) {
        products.addTerm(OBJECTIVE, f.index[a], g.index[b], coefficient * f.value[a] * g.value[b]);
      }
    }
    sum.add(coefficient * f.offset, g).add(coefficient * g.offset, { ...f, offset: 0 });
  });
  return { linear: sum.toForm(), Q: products.build(userVariables(model), 0).Q };
}

export function hasHelpers(model: Model, { i }: Quadratic): boolean {
  const first = userVariables(model);
  return model.helpers > 0 && i.some((variable) => variable >= first);
}

/** The form in the user's variables alone. */
export function userForm(model: Model, form: Affine): Affine {
  if (form.index.every((j) => j < userVariables(model))) return form;
  const sum = new AffineSum().add(1, constantForm(form.offset));
  form.index.forEach((j, k) => sum.add(form.value[k], variableForm(model, j)));
  return sum.toForm();
}

/** A user's variable itself, or what a helper stands for. */
export function variableForm(model: Model, variable: number): Affine {
  if (variable < userVariables(model)) return { index: [variable], value: [1], offset: 0 };
  const row = helperRow(model, variable);
  const { index, value } = rowForm(model.problem.A, row);
  return { index: index.slice(0, -1), value: value.slice(0, -1), offset: 0 - model.problem.rowLower[row] };
}

export function helperRow(model: Model, variable: number): number {
  return variable - userVariables(model) + userRows(model);
}

function helperLength(model: Model, variable: number): number {
  const { start } = model.problem.A;
  const row = helperRow(model, variable);
  return start[row + 1] - start[row] - 1;
}

/** Q[i][j], which is 0 where Q has no such entry. */
export function entryOf(Q: Quadratic, i: number, j: number): number {
  const [row, column] = [Math.max(i, j), Math.min(i, j)];
  let [low, high] = [0, Q.value.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((Q.j[middle] - column || Q.i[middle] - row) < 0) low = middle + 1;
    else high = middle;
  }
  return Q.j[low] === column && Q.i[low] === row ? Q.value[low] : 0;
}

/** For each entry of Q, what it adds to dᵀQd. */
export function sharesAlong({ i, j, value }: Quadratic, direction: SparseVector): Float64Array {
  const weights = new Map(Array.from(direction.index, (variable, k) => [variable, direction.value[k]]));
  return value.map((entry, p) => (i[p] === j[p] ? 1 : 2) * entry * (weights.get(i[p]) ?? 0) * (weights.get(j[p]) ?? 0));
}

/** dᵀQd / dᵀd. */
export function rayleighQuotient(Q: Quadratic, direction: SparseVector): number {
  return sharesAlong(Q, direction).reduce((a, b) => a + b) / dot(direction.value, direction.value);
}

/** The variables that appear in Q, in rising order. */
export function variablesOf({ i, j }: Quadratic): number[] {
  const variables = new Set(j);
  for (const variable of i) variables.add(variable);
  return [...variables].sort((a, b) => a - b);
}
