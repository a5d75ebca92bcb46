import { useMemo } from 'preact/hooks';
import type { Iteration } from '../../src/view-messages';
import { Chart, type Plot } from './chart';

/** A residual of 0 has no place on a logarithmic axis, and any below this is rounding. */
const FLOOR = 1e-16;

const RESIDUALS = [
  ['primal', 'Primal'],
  ['dual', 'Dual'],
  ['gap', 'Gap'],
] as const;

export function Convergence({ log }: { log: Iteration[] }) {
  const plot = useMemo((): Plot => {
    const plotted = (residual: number) => (Number.isFinite(residual) ? Math.max(residual, FLOOR) : null);
    return {
      // By position, since the numbers start again when the solver makes a second attempt.
      x: log.map((_, position) => position),
      xLabel: 'Iteration',
      xText: (position) => String(log[position]?.iteration ?? ''),
      logarithmic: true,
      series: RESIDUALS.map(([key, label]) => ({ label, values: log.map((line) => plotted(line[key])) })),
    };
  }, [log]);
  if (log.length < 2) return null;
  return <Chart plot={plot} label="The residuals at each iteration. The log below has the same numbers." />;
}
