import { formatById } from '../formats/registry';
import { solveText } from '../solve/run';

/** By then the kernels are loaded, and the solver's hot functions are compiled. */
export const WARM_UP_ROUNDS = 20;

const model = (row: string) => `Minimize
 cost: - x - 2 y + z + [ 2 x^2 + x * y + 2 y^2 + z^2 ] / 2
Subject To
 total: x + y + z = 1
 order: x - y >= -0.25
 limit: ${row} <= 0.75
Bounds
 z <= 2
End`;

/** Solves a small model, with a linear and a quadratic row by turns, so that the user's first solve is not a cold one. */
export function warmUp(round: number): void {
  solveText(model(round % 2 ? 'x + y' : '[ x^2 + y^2 ]'), formatById('lp'), { pictures: true });
}
