import { userRows, userVariables, type Model, type Spans } from '../formats/model';
import { familiesOf } from './families';
import type { Locator } from './locate';
import type { Table } from './report';
import type { Outcome } from './results';

/** A value this near a bound, relative to the bound's size, is on it: 100 times the default tolerance. */
const ON_BOUND = 1e-6;
/** An interior point stops up to √tolerance short of a bound. That near, a dual above the slack shows that it binds. */
const NEAR_BOUND = 1e-4;

type Binding = NonNullable<Table['binding']>[number];

/** The user's variables and rows, without the helpers after them. Lines and families are found only with a locator. */
export function tablesOf(model: Model, outcome: Outcome, locator?: Locator): { variables: Table; constraints: Table } {
  const { problem, source } = model;
  const describe = (name: string[], lower: Float64Array, upper: Float64Array, spans: Spans): Table => ({
    name,
    lower: name.map((_, k) => (Number.isFinite(lower[k]) ? lower[k] : null)),
    upper: name.map((_, k) => (Number.isFinite(upper[k]) ? upper[k] : null)),
    line: locator ? name.map((_, k) => locator.lineOf(spans, k)) : new Array<number>(name.length).fill(0),
    families: locator ? familiesOf(name) : [],
  });
  const variableNames = model.variableNames.slice(0, userVariables(model));
  const rowNames = model.rowNames.slice(0, userRows(model));
  const variables = describe(variableNames, problem.lower, problem.upper, source.variables);
  const constraints = describe(rowNames, problem.rowLower, problem.rowUpper, source.rows);
  fill(variables, { value: outcome.x, dual: outcome.z, multiplier: outcome.certificate?.z, ray: outcome.ray });
  fill(constraints, { value: outcome.activity, dual: outcome.y, multiplier: outcome.certificate?.y });
  const feasible = outcome.status === 'optimal' || outcome.status === 'unbounded';
  for (const table of [variables, constraints]) markBinding(table, feasible);
  return { variables, constraints };
}

const NUMERIC_COLUMNS = ['value', 'dual', 'multiplier', 'ray'] as const;

function fill(table: Table, columns: Partial<Record<(typeof NUMERIC_COLUMNS)[number], Float64Array>>): void {
  for (const key of NUMERIC_COLUMNS) {
    const values = columns[key];
    // Adding 0 turns −0 into 0.
    if (values) table[key] = table.name.map((_, k) => values[k] + 0);
  }
}

function markBinding(table: Table, feasible: boolean): void {
  const { value, dual, lower, upper } = table;
  if (!value) return;
  table.binding = value.map((v, k) => bindingOf(v, dual?.[k] ?? 0, lower[k], upper[k], feasible));
}

/** A point that was proved `feasible` violates nothing: its rows were judged against the size of their own terms. */
function bindingOf(
  value: number,
  dual: number,
  lower: number | null,
  upper: number | null,
  feasible: boolean,
): Binding {
  const above = lower === null ? Infinity : value - lower;
  const below = upper === null ? Infinity : upper - value;
  const bound = above <= below ? lower : upper;
  if (bound === null) return '';
  const slack = Math.min(above, below);
  const scale = 1 + Math.abs(bound);
  if (!feasible && slack < -ON_BOUND * scale) return 'violated';
  if (lower === upper) return 'fixed';
  const binds = slack <= ON_BOUND * scale || (slack <= NEAR_BOUND * scale && Math.abs(dual) > slack);
  if (!binds) return '';
  return above <= below ? 'lower' : 'upper';
}
