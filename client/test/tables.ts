/** A table from rows of [name, lower, upper, value, dual, binding]. */
export const table = (rows) => ({
  name: rows.map((row) => row[0]),
  lower: rows.map((row) => row[1]),
  upper: rows.map((row) => row[2]),
  value: rows.map((row) => row[3]),
  dual: rows.map((row) => row[4] ?? 0),
  binding: rows.map((row) => row[5] ?? ''),
  line: rows.map((_, row) => row + 1),
  families: [],
});

export const optimum = (objective, variables, constraints = []) => ({
  status: 'optimal',
  summary: 'Solved.',
  objective,
  variables: table(variables),
  constraints: table(constraints),
});
