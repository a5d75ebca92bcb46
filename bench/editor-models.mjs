// The models of the editor's benchmark. Each has an objective `cost`, variables that begin with x, and one `KNOB`.

/** The number that the benchmark edits. */
export const KNOB = '1.999';

const lines = (count, line) => Array.from({ length: Math.round(count) }, (_, k) => `${line(k)}\n`).join('');

/** The same on every run, between 0.5 and 1.5. */
const noise = (k) => 1 + Math.sin(k * k) / 2;
const number = (k) => noise(k).toFixed(5);

/** A chain of variables. One row in ten is quadratic. */
export function longQp(size) {
  const n = size * 0.4;
  const row = (k) =>
    k % 10
      ? `subject to c${k}: ${number(k)} * x${k} + ${number(k + 1)} * x${(k + 1) % n} - x${(k + 7) % n} <= 3;`
      : `subject to c${k}: x${k}^2 + x${k} * x${k + 1} + x${k + 1}^2 <= 9;`;
  const terms = lines(n / 2, (k) => `  + x${2 * k}^2 + ${number(k)} * x${2 * k} * x${2 * k + 1} + x${2 * k + 1}^2`);
  const text = `${lines(n, (k) => `var x${k} >= 0, <= 10;`)}minimize cost: -${KNOB} * x0\n${terms};\n${lines(n, row)}`;
  return { name: 'long.qp', text };
}

export function longLp(size) {
  const n = size * 0.4;
  const row = (k) =>
    k % 10
      ? ` c${k}: ${number(k)} x${k} + ${number(k + 1)} x${(k + 1) % n} - x${(k + 7) % n} <= 3`
      : ` c${k}: [ x${k}^2 + x${k} * x${k + 1} + x${k + 1}^2 ] <= 9`;
  const terms = lines(n / 2, (k) => `  + x${2 * k}^2 + ${number(k)} x${2 * k} * x${2 * k + 1} + x${2 * k + 1}^2`);
  const bounds = lines(n, (k) => ` x${k} <= 10`);
  return {
    name: 'long.lp',
    text: `Minimize\n cost: - ${KNOB} x0 + [\n${terms} ] / 2\nSubject To\n${lines(n, row)}Bounds\n${bounds}End\n`,
  };
}

/** A portfolio whose covariance is read from a CSV file. The knob scales Q, so no edit leaves it unchanged. */
export function covariance(n) {
  const names = Array.from({ length: n }, (_, k) => `A${k}`);
  const entry = (i, j) =>
    (0.04 * noise(i) * noise(j) * 0.9 ** Math.abs(i - j) + 0.01 * noise(i + 1) * noise(j + 1)).toPrecision(12);
  const csv = `name,${names}\n${lines(n, (i) => `${names[i]},${names.map((_, j) => entry(Math.max(i, j), Math.min(i, j)))}`)}`;
  const text = `set A from "sigma.csv";
param S {A, A} from "sigma.csv";
var x {A} >= 0, <= 0.5;
minimize cost: ${KNOB} * sum {i in A, j in A} S[i,j] * x[i] * x[j];
subject to budget: sum {i in A} x[i] = 1;
`;
  return { name: 'portfolio.qp', text, files: { 'sigma.csv': csv } };
}

/** About this many bytes: six entries a column, half as many rows as columns, and a tridiagonal Q. */
export function mps(bytes) {
  const n = 2 * Math.round(bytes / 410);
  const m = n / 2;
  const entry = (j, k) => `c${(j + k * k * 13) % m} ${number(j + k)}`;
  const column = (j) => [
    `cost ${j ? number(j) : KNOB} ${entry(j, 0)}`,
    `${entry(j, 1)} ${entry(j, 2)}`,
    `${entry(j, 3)} ${entry(j, 4)}`,
  ];
  const text = `NAME large\nROWS\n N  cost\n${lines(m, (k) => ` G  c${k}`)}COLUMNS
${lines(n, (j) =>
  column(j)
    .map((fields) => `    x${j}  ${fields}`)
    .join('\n'),
)}RHS
${lines(m, (k) => `    rhs  c${k}  ${number(k)}`)}BOUNDS
${lines(n, (j) => ` UP bnd  x${j}  10`)}QUADOBJ
${lines(n, (j) => `    x${j}  x${j}  4${j + 1 < n ? `\n    x${j}  x${j + 1}  ${number(j)}` : ''}`)}ENDATA\n`;
  return { name: 'large.mps', text };
}

/** Its rows are scattered, so the factor fills in and each factorisation is long. */
export function scattered(n) {
  const text = `param n := ${n};
var x {0..n-1} >= 0;
minimize cost: sum {i in 0..n-1} (x[i]^2 - ${KNOB} * x[i]);
subject to c {i in 0..n-1}: sum {k in 1..5} x[(i * (k * k * 37 + 1) + k * 101) mod n] <= 1 + i mod 3;
`;
  return { name: 'scattered.qp', text };
}
