// The problem of qcqo1.mjs in one call. Each matrix may be dense, as Q and A are, or triplets, as the row's Q is.
// Run it with `node examples/library/solve.mjs`, after `npm run build`.
import { solve } from 'quadric';

const solution = solve(
  {
    Q: [
      [2, 0, -1],
      [0, 0.2, 0],
      [-1, 0, 2],
    ],
    c: [0, -1, 0],
    A: [[1, 1, 1]],
    rowQ: [{ row: 0, Q: { i: [0, 1, 2, 2], j: [0, 1, 2, 0], value: [-2, -2, -0.2, 0.2] } }],
    rowLower: [1],
    lower: 0,
  },
  { onIteration: ({ iteration, gap }) => console.log(`iteration ${iteration}: gap ${gap.toExponential(1)}`) },
);

console.log('status:', solution.status);
console.log('objective:', solution.objective.toFixed(6));
console.log('x:', ...Array.from(solution.x, (value) => value.toFixed(4)));
console.log('y:', solution.y[0].toFixed(4));
