// A table of any length, with a header that stays in view. The arrow keys move through its rows.
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { allRows, type SortKey } from '../logic/rows';
import { Icon } from '../parts/basics';
import { ROW_HEIGHT, useVirtualRows } from './virtual-rows';

export interface Column {
  title: string;
  hint?: string;
  /** Names and words sit on the left, numbers on the right; a sentence takes the width that is left. */
  kind: 'name' | 'word' | 'number' | 'sentence';
  text: (row: number) => string;
  /** The cell's tooltip, if that is not its text. */
  exact?: (row: number) => string;
  tone?: (row: number) => string | undefined;
  key?: SortKey;
}

export interface Order {
  title: string;
  descending: boolean;
}

interface GridProps {
  label: string;
  columns: Column[];
  /** How many rows there are in all, and which of them to show. */
  count: number;
  rows: number[];
  order?: Order;
  /** Keep the last row in view. */
  follow?: boolean;
  /** The view goes back to the first row when this changes. */
  resetOn?: string;
  onSort?: (column: Column) => void;
  onPoint?: (row: number) => void;
  onOpen?: (row: number) => void;
}

const MOST_ROWS_IN_VIEW = 14;
const WIDTH_SAMPLES = 300;
const WIDEST_NAME = 26;

/** A CSS grid track that fits the title and a sample of the cells. */
function track({ kind, title, text }: Column, count: number): string {
  if (kind === 'sentence') return 'minmax(20ch, 12fr)';
  const samples = Math.min(count, WIDTH_SAMPLES);
  const lengths = allRows(samples).map((k) => text(Math.round((k * (count - 1)) / Math.max(1, samples - 1))).length);
  const unsampled = count > samples ? 2 : 0;
  const characters = Math.min(WIDEST_NAME, Math.max(title.length, Math.max(0, ...lengths) + unsampled));
  return `minmax(calc(${characters}ch + 11px), 1fr)`;
}

function positionAfter(key: string, position: number, last: number): number | undefined {
  const page = MOST_ROWS_IN_VIEW - 1;
  const moves: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
  const move = key === 'Home' ? -Infinity : key === 'End' ? Infinity : moves[key];
  return move === undefined ? undefined : Math.max(0, Math.min(last, position + move));
}

function Header({ columns, order, onSort }: Pick<GridProps, 'columns' | 'order' | 'onSort'>) {
  return (
    <div class="row head" role="row" aria-rowindex={1}>
      {columns.map((column) => {
        const sorted = order?.title === column.title ? (order.descending ? 'descending' : 'ascending') : undefined;
        return (
          <div class={column.kind} role="columnheader" aria-sort={sorted} title={column.hint}>
            {onSort && column.key ? (
              <button onClick={() => onSort(column)}>
                {column.title}
                {sorted && <Icon name={sorted === 'descending' ? 'arrow-small-down' : 'arrow-small-up'} />}
              </button>
            ) : (
              column.title
            )}
          </div>
        );
      })}
    </div>
  );
}

export function Grid({ label, columns, count, rows, order, follow, resetOn, onSort, onPoint, onOpen }: GridProps) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualRows(scroller, rows.length);
  const [current, setCurrent] = useState(-1);
  const tracks = useMemo(() => columns.map((column) => track(column, count)).join(' '), [columns, count]);

  useLayoutEffect(() => {
    setCurrent(-1);
    scroller.current?.scrollTo({ top: 0 });
  }, [resetOn]);
  useLayoutEffect(() => {
    if (follow) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [rows, follow]);

  const moveTo = (position: number) => {
    setCurrent(position);
    onPoint?.(rows[position]);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== scroller.current || event.ctrlKey || event.metaKey || rows.length === 0) return;
    if (event.key === 'Enter' && current in rows) onOpen?.(rows[current]);
    const next = positionAfter(event.key, current, rows.length - 1);
    if (next === undefined) return;
    event.preventDefault();
    moveTo(next);
    virtual.scrollToIndex(next);
  };

  return (
    <div
      ref={scroller}
      class={onOpen ? 'grid linked' : 'grid'}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-readonly
      aria-rowcount={rows.length + 1}
      aria-activedescendant={current in rows ? `${id}-${current}` : undefined}
      style={{ '--tracks': tracks, '--row': `${ROW_HEIGHT}px`, '--rows-in-view': MOST_ROWS_IN_VIEW + 1.5 }}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ height: `${virtual.getTotalSize()}px` }}>
        <Header columns={columns} order={order} onSort={onSort} />
        {virtual.getVirtualItems().map(({ index: position, start }) => (
          <div
            key={position}
            id={`${id}-${position}`}
            class="row"
            role="row"
            aria-rowindex={position + 2}
            aria-selected={position === current}
            style={{ top: `${start}px` }}
            onPointerEnter={() => onPoint?.(rows[position])}
            onClick={() => {
              moveTo(position);
              if (getSelection()?.isCollapsed) onOpen?.(rows[position]);
            }}
          >
            {columns.map(({ kind, text, exact = text, tone }) => (
              <div
                class={`${kind} ${tone?.(rows[position]) ?? ''}`}
                role={kind === 'name' ? 'rowheader' : 'gridcell'}
                title={exact(rows[position])}
              >
                {text(rows[position])}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
