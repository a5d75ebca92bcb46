import { useMemo, useRef, useState } from 'preact/hooks';
import type { Table } from '../../src/view-messages';
import { useWidth } from '../hooks';
import { send } from '../host';
import type { TableChanges } from '../logic/changes';
import { meaning } from '../logic/meaning';
import { formatCount } from '../logic/numbers';
import { allRows, nameMatcher, sortRows, subsets, type RowKind } from '../logic/rows';
import { SourceLink } from '../parts/basics';
import { columnsOf, meaningColumn } from './columns';
import { Grid, type Column, type Order } from './grid';

/** A shorter table is taken in at a glance, and a filter would be clutter. */
const FEWEST_FILTERED = 6;
/** From this width in pixels there is room for the meaning of each dual beside it. */
const WIDE = 1000;

interface TableProps {
  table: Table;
  kind: RowKind;
  /** The duals are those of an optimum. */
  priced: boolean;
}

export function Meaning({ table, kind, priced, row, linked }: TableProps & { row: number; linked?: boolean }) {
  const sentence = meaning(table, kind, row, priced);
  if (!sentence) return null;
  return (
    <>
      {sentence[0]}
      <SourceLink line={linked ? table.line[row] : 0}>{table.name[row]}</SourceLink>
      {sentence[1]}
    </>
  );
}

/** A click sorts numbers largest first and words from A; a second reverses that; a third restores the model's order. */
function nextOrder(order: Order | undefined, { title, kind }: Column): Order | undefined {
  const first = kind === 'number';
  if (order?.title !== title) return { title, descending: first };
  return order.descending === first ? { title, descending: !first } : undefined;
}

export function ResultTable({ table, kind, priced, changes }: TableProps & { changes?: TableChanges }) {
  const box = useRef<HTMLDivElement>(null);
  const wide = useWidth(box) >= WIDE && priced;
  const [order, setOrder] = useState<Order>();
  const [query, setQuery] = useState('');
  const [subsetLabel, setSubsetLabel] = useState('All');
  const [pointed, setPointed] = useState<number>();

  const count = table.name.length;
  const filterable = count >= FEWEST_FILTERED;
  const deltas = changes && changes.moved + changes.added > 0 ? changes.values : undefined;
  const offered = useMemo(() => subsets(table, deltas), [table, deltas]);
  const subset = offered.find(({ label }) => label === subsetLabel) ?? offered[0];
  const data = useMemo(() => columnsOf(table, kind, deltas), [table, kind, deltas]);
  const columns = useMemo(() => (wide ? [...data, meaningColumn(table, kind)] : data), [data, wide, table, kind]);
  const sorted = useMemo(() => {
    const key = data.find(({ title }) => title === order?.title)?.key;
    return key && order ? sortRows(count, key, order.descending) : allRows(count);
  }, [data, order, count]);
  const rows = useMemo(() => {
    const matches = nameMatcher(query);
    return filterable ? sorted.filter((row) => subset.has(row) && matches(table.name[row])) : sorted;
  }, [sorted, subset, query, table, filterable]);

  return (
    <div ref={box}>
      {filterable && (
        <div class="filters">
          <input
            type="search"
            placeholder="Filter by name"
            aria-label={`Filter ${kind}s by name`}
            spellcheck={false}
            value={query}
            onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          />
          <select
            aria-label={`Which ${kind}s to show`}
            value={subset.label}
            onChange={({ currentTarget }) => setSubsetLabel(currentTarget.value)}
          >
            {offered.map(({ label }) => (
              <option value={label}>{label}</option>
            ))}
          </select>
          <span class="note" role="status">
            {rows.length < count && `${formatCount(rows.length)} of ${formatCount(count)}`}
          </span>
        </div>
      )}
      <Grid
        // A new order or filter starts from the top, and a new solve stays where the user was.
        resetOn={JSON.stringify([order, query, subset.label])}
        label={kind === 'variable' ? 'Variables' : 'Constraints'}
        {...{ columns, count, rows, order }}
        onSort={(column) => setOrder(nextOrder(order, column))}
        onPoint={setPointed}
        onOpen={(row) => table.line[row] > 0 && send({ kind: 'reveal', place: { line: table.line[row] } })}
      />
      <p class="row-meaning" aria-live="polite">
        {rows.length === 0 ? (
          `No ${kind} matches.`
        ) : pointed !== undefined && pointed < count && table.binding ? (
          <Meaning {...{ table, kind, priced }} row={pointed} />
        ) : (
          <span class="note">{table.binding && 'Point at a row for its meaning. '}Click a row to go to its line.</span>
        )}
      </p>
    </div>
  );
}
