// One model in every format: minimise x² + k·x·y + y² − 3x − 3y, with x + y ≤ 1 and x, y ≥ 0.
// It is convex up to k = 2. With k = 1 its optimum is −2.25 at (0.5, 0.5), and the row's dual is −1.5.
export const MODELS = {
  qp: (k = 1) => `var x >= 0;
var y >= 0;
minimize cost: x^2 + ${k}*x*y + y^2 - 3*x - 3*y;
subject to limit: x + y <= 1;
`,
  lp: (k = 1) => `Minimize
 cost: - 3 x - 3 y + [ 2 x^2 + ${2 * k} x * y + 2 y^2 ] / 2
Subject To
 limit: x + y <= 1
End
`,
  mps: (k = 1) => `NAME demo
ROWS
 N cost
 L limit
COLUMNS
 x cost -3 limit 1
 y cost -3 limit 1
RHS
 rhs limit 1
QUADOBJ
 x x 2
 x y ${k}
 y y 2
ENDATA
`,
  opf: (k = 1) => `[variables]
 x y
[/variables]
[objective minimize 'cost']
 x ^ 2 + ${k} x * y + y ^ 2 - 3 x - 3 y
[/objective]
[constraints]
 [con 'limit'] x + y <= 1 [/con]
[/constraints]
[bounds]
 [b] 0 <= * [/b]
[/bounds]
`,
  qplib: (k = 1) =>
    [
      ...['demo', 'QCL', 'minimize', 2, 1],
      ...['3 # objective', '1 1 2', `2 1 ${2 * k}`, '2 2 2', -3, 0, 0],
      ...['2 # rows', '1 1 1', '1 2 1'],
      ...['1e30', '-1e30', 0, 1, 0, 0, 0, '1e30', 0, 0, 0, 0, 0, 0, 0],
      ...['2 # names', '1 x', '2 y', 1, '1 limit', ''],
    ].join('\n'),
};

export const ALL_FORMATS = Object.keys(MODELS);
export const FULL_FORMATS = ['qp', 'lp', 'mps'];

export const INFEASIBLE = `Minimize
 cost: c + [ 2 a^2 + 2 b^2 ] / 2
Subject To
 mix: a - c <= 2
 demand: a + b >= 10
 plant: a <= 4
Bounds
 b <= 5
End
`;

export const UNBOUNDED = `Minimize
 cost: - x + [ 2 y^2 ] / 2
Subject To
 gap: y - x <= 1
End
`;

/** An LP with this many rows and twice as many variables. */
export const longLp = (rows) =>
  `Minimize\n cost: x0\nSubject To\n${Array.from({ length: rows }, (_, k) => ` r${k}: x0 + u${k}\n + v${k} >= 1\n`).join('')}End\n`;
