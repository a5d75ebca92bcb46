// Turns a problem into conic form. The problem's rows keep their places, the quadratic ones without bounds,
// and each quadratic row adds a cone s with  sign·(row − bound) = ½ (s₁² + s₂² + … − s₀²).
//
// A product 2 v₀ v₁ becomes s₀² − s₁², with s₀,₁ = (γ v₀ ± v₁ / γ) / √2. Any balance γ > 0 describes the same set,
// but digits cancel unless γ v₀ and v₁ / γ are of one size.
import type { Problem } from '../problem/problem';
import { TripletList } from '../problem/triplets';
import { largest, rescale } from '../vectors';
import { type ConicForm, rowProduct } from './form';
import { giveBackShifts } from './nearly-convex';
import type { RowCone } from './row-cones';

/** A problem and its conic form, whose cone c stands for `cones[c]`. */
export interface Formulation {
  problem: Problem;
  /** 1 to minimise, −1 to maximise: the form minimises sense × objective. */
  sense: number;
  form: ConicForm;
  cones: RowCone[];
}

/** `near`, an estimate of the optimum, balances the cones and centres the nearly convex ones. */
export function formulate(problem: Problem, cones: RowCone[], near?: Float64Array): Formulation {
  const { n, Q, c } = problem;
  const sense = problem.sense === 'maximize' ? -1 : 1;
  const coneStart = new Int32Array(cones.length + 1).fill(n + problem.m);
  cones.forEach(({ kind, first, end }, k) => (coneStart[k + 1] = coneStart[k] + end - first + +(kind === 'quadratic')));
  const size = coneStart[cones.length];

  const lower = new Float64Array(size);
  const upper = new Float64Array(size).fill(Infinity);
  lower.set(problem.lower);
  upper.set(problem.upper);
  lower.set(problem.rowLower, n);
  upper.set(problem.rowUpper, n);
  const P = sense > 0 ? Q : { ...Q, value: rescale(Q.value.slice(), -1) };
  const q = sense > 0 ? c : rescale(c.slice(), -1);
  const form = { n, m: size - n, P, q, G: problem.A, lower, upper, coneStart };
  if (cones.length > 0) appendCones(form, cones, near);
  const formulation = { problem, sense, form, cones };
  if (near) giveBackShifts(formulation, near);
  return formulation;
}

function appendCones(form: ConicForm, cones: RowCone[], near?: Float64Array): void {
  const { n, m, G, lower, upper, coneStart } = form;
  const entries = new TripletList(G.index.length + 2 * cones[0].M.index.length);
  for (let row = 0; row < coneStart[0] - n; row++) {
    for (let p = G.start[row]; p < G.start[row + 1]; p++) entries.add(row, G.index[p], G.value[p]);
  }
  cones.forEach((cone, c) => {
    const { kind, M, offset, first, end } = cone;
    const head = coneStart[c];
    const add = (place: number, row: number, factor: number) => {
      for (let p = M.start[row]; p < M.start[row + 1]; p++) entries.add(place - n, M.index[p], factor * M.value[p]);
      lower[place] -= factor * offset[row];
    };
    lower[n + cone.curvature.row] = -Infinity;
    upper[n + cone.curvature.row] = Infinity;

    let row = first;
    if (kind !== 'cone') {
      const gamma = balance(cone, near);
      add(head, row, Math.SQRT1_2 * gamma);
      add(head + 1, row++, Math.SQRT1_2 * gamma);
      if (kind === 'rotated') {
        add(head, row, Math.SQRT1_2 / gamma);
        add(head + 1, row++, -Math.SQRT1_2 / gamma);
      } else {
        lower[head] -= Math.SQRT1_2 / gamma;
        lower[head + 1] += Math.SQRT1_2 / gamma;
      }
    }
    for (; row < end; row++) add(coneStart[c + 1] - end + row, row, 1);
  });
  form.G = entries.toRows(m, n);
}

/** The balance γ. Without an estimate of the optimum, each variable is taken to be of size 1. */
function balance({ kind, M, offset, first }: RowCone, near?: Float64Array): number {
  const size = (row: number) => {
    const guess = Math.max(Math.abs(offset[row]), largest(M.value, M.start[row], M.start[row + 1])) || 1;
    const seen = near ? Math.abs(rowProduct(M, row, near) + offset[row]) : guess;
    return Math.max(seen, SMALLEST_FACTOR * guess);
  };
  return Math.sqrt((kind === 'rotated' ? size(first + 1) : 1) / size(first));
}

/** A factor that is 0 at the estimate says nothing about its units, so it counts as this share of the guess. */
const SMALLEST_FACTOR = 1e-6;
