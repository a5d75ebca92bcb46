import type { Table } from '../../src/view-messages';
import { meaning } from '../logic/meaning';
import { formatChange, formatNumber, isNegligible } from '../logic/numbers';
import { isBinding, slack, type RowKind } from '../logic/rows';
import type { Column } from './grid';

/** An interior-point method leaves a binding row about this near its bound. */
const ON_BOUND = 1e-7;

const BINDING_WORDS = { lower: 'lower', upper: 'upper', fixed: 'equal', violated: 'violated', '': '' };

function numbers(title: string, hint: string, key: (row: number) => number, digits?: number): Column {
  return {
    title,
    hint,
    kind: 'number',
    key,
    text: (row) => formatNumber(key(row), digits),
    exact: (row) => String(key(row)),
    tone: (row) => (isNegligible(key(row)) || !Number.isFinite(key(row)) ? 'faint' : undefined),
  };
}

/** Shows 0 where a number can only be a rounded 0. The tooltip still has its digits. */
const tidied = (column: Column, isZero: (row: number) => boolean): Column => ({
  ...column,
  text: (row) => (isZero(row) ? '0' : column.text(row)),
  tone: (row) => (isZero(row) ? 'faint' : column.tone?.(row)),
});

function changeColumn(changes: Float64Array): Column {
  return {
    ...numbers('Change', 'Since the last solve', (row) => changes[row]),
    text: (row) => (Number.isNaN(changes[row]) ? 'new' : changes[row] === 0 ? '' : formatChange(changes[row])),
    tone: () => 'changed',
  };
}

/** The columns that the table has data for, the most telling first, since a narrow view shows only those. */
export function columnsOf(table: Table, kind: RowKind, changes?: Float64Array): Column[] {
  const { name, lower, upper, value, dual, binding, multiplier, ray } = table;
  const columns: (Column | undefined | false)[] = [
    { title: 'Name', kind: 'name', text: (row) => name[row], key: (row) => name[row] },
    ray && numbers('Direction', 'How fast it moves as the objective improves without end', (row) => ray[row]),
    value && numbers('Value', kind === 'variable' ? 'Its value' : 'The sum of its variable terms', (row) => value[row]),
    changes && changeColumn(changes),
    dual &&
      tidied(
        numbers('Dual', 'The change of the objective per unit increase of the binding bound', (row) => dual[row], 4),
        (row) => binding?.[row] === '' && isNegligible(dual[row]),
      ),
    binding && {
      title: 'Binding',
      hint: 'The bound that it is held at',
      kind: 'word',
      text: (row) => BINDING_WORDS[binding[row]],
      key: (row) => BINDING_WORDS[binding[row]],
      tone: (row) => (binding[row] === 'violated' ? 'violated' : 'binding'),
    },
    multiplier &&
      numbers('Multiplier', 'Its weight in the proof that the model is infeasible', (row) => multiplier[row]),
    value &&
      tidied(
        numbers('Slack', 'The distance to the nearer bound', (row) => slack(table, row), 3),
        (row) => isBinding(binding?.[row]) && Math.abs(slack(table, row)) < ON_BOUND * (1 + Math.abs(value[row])),
      ),
    numbers('Lower', 'The lower bound', (row) => lower[row] ?? -Infinity),
    numbers('Upper', 'The upper bound', (row) => upper[row] ?? Infinity),
  ];
  return columns.filter((column) => !!column);
}

export function meaningColumn(table: Table, kind: RowKind): Column {
  const text = (row: number) => (table.binding?.[row] && meaning(table, kind, row, true)?.join(table.name[row])) || '';
  return { title: 'Meaning', kind: 'sentence', text };
}
