// Models that are easy to write and hard on the numbers.
import { expect, test } from 'vitest';
import { readModel, solveModel } from '../../src/library';

function solved(text) {
  const solution = solveModel(readModel(text, 'qp'));
  expect(solution.reducedAccuracy).toBeUndefined();
  return solution;
}

const ball = (centre, spread) => `
  var c {1..10}; var r;
  minimize size: r;
  s.t. holds {i in 1..200}: sum {k in 1..10} (c[k] - ${centre} - ${spread} * sin(1.3 * i * k + k * k))^2 <= r;`;

test.each([
  [0, 1e2],
  [0, 1e4],
  [1e3, 1],
  [1e5, 1],
])('an enclosing ball is as easy around %d with the spread %d as around the origin', (centre, spread) => {
  const plain = solved(ball(0, 1));
  const { status, objective, iterations } = solved(ball(centre, spread));
  expect(status).toBe('optimal');
  expect(objective / spread ** 2).toBeCloseTo(plain.objective, 6);
  expect(iterations).toBeLessThan(2 * plain.iterations);
});

test('a capped fit of degree 13 is the same in powers as in Chebyshev polynomials', () => {
  const fit = (basis) =>
    solved(`
      var a {0..13};
      var f {i in 1..400} = sum {k in 0..13} a[k] * ${basis};
      minimize misfit: sum {i in 1..400} (f[i] - sin(9 * i / 400))^2;
      s.t. cap {i in 1..400}: f[i] <= 0.9;`);
  const powers = fit('(i / 400)^k');
  const chebyshev = fit('cos(k * atan(sqrt(1 - (i / 200 - 1)^2), i / 200 - 1))');
  expect([powers.status, chebyshev.status]).toEqual(['optimal', 'optimal']);
  expect(powers.objective).toBeCloseTo(chebyshev.objective, 6);
});

test.each([
  [1.999, 'optimal'],
  [2.001, 'infeasible'],
])('an unstable system, which can be held only from below 2, is from %d %s', (start, status) => {
  const solution = solved(`
    var x {0..60}; var u {0..59} >= -1, <= 1;
    minimize effort: sum {t in 0..60} x[t]^2;
    s.t. first: x[0] = ${start};
    s.t. last: x[60] <= 10;
    s.t. motion {t in 0..59}: x[t + 1] = 1.5 * x[t] + u[t];`);
  expect(solution.status).toBe(status);
});
