import { useMemo } from 'preact/hooks';
import type { Iteration } from '../../src/view-messages';
import { formatNumber, formatResidual, formatSeconds } from '../logic/numbers';
import { allRows } from '../logic/rows';
import { Grid, type Column } from './grid';

const FIELDS: [string, (line: Iteration) => string][] = [
  ['#', ({ iteration }) => String(iteration)],
  ['Objective', ({ objective }) => formatNumber(objective, 8)],
  ['Primal', ({ primal }) => formatResidual(primal)],
  ['Dual', ({ dual }) => formatResidual(dual)],
  ['Gap', ({ gap }) => formatResidual(gap)],
  ['Step', ({ step }) => formatNumber(step, 2)],
  ['Time', ({ seconds }) => formatSeconds(seconds)],
];

export function Log({ log, follow }: { log: Iteration[]; follow?: boolean }) {
  const rows = useMemo(() => allRows(log.length), [log]);
  const columns = useMemo(
    () => FIELDS.map(([title, text]): Column => ({ title, kind: 'number', text: (row) => text(log[row]) })),
    [log],
  );
  return <Grid label="Iteration log" columns={columns} count={log.length} rows={rows} follow={follow} />;
}
