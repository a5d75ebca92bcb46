// Says in words what the numbers mean. A dual is the change of the objective per unit increase of the binding bound.
import type { Report, Table } from '../../src/view-messages';
import { formatNumber, isNegligible } from './numbers';
import { heaviest, isBinding, slack, type RowKind } from './rows';

/** A sentence around a row's name, which the view sets apart. */
export type Sentence = [before: string, after: string];

/** A dual holds for small changes only, and 1 is no small change to a bound of 0.04. */
function smallStep(bound: number | null): number {
  const size = Math.abs(bound ?? 0);
  return size >= 1 || isNegligible(size) ? 1 : 10 ** (Math.floor(Math.log10(size)) - 1);
}

/** Duals are prices only at an optimum, which is what `priced` says. */
export function meaning(table: Table, kind: RowKind, row: number, priced: boolean): Sentence | undefined {
  const state = table.binding?.[row];
  if (state === undefined) return undefined;
  const room = slack(table, row);
  if (state === 'violated') return ['', ` is outside its bounds by ${formatNumber(-room, 3)}.`];
  if (room === Infinity) return ['', ' has no bounds.'];
  if (state === '') return ['', ` does not bind: it is ${formatNumber(room, 3)} from its nearer bound.`];
  if (!priced) return ['', state === 'fixed' ? ' is at its fixed value.' : ` is at its ${state} bound.`];

  const dual = table.dual?.[row] ?? 0;
  if (isNegligible(dual)) return ['', ' binds, but its dual is 0: a small change leaves the objective about the same.'];
  const oneSided = table.lower[row] === null || table.upper[row] === null;
  const named = state === 'fixed' || (kind === 'constraint' && oneSided);
  const step = smallStep(state === 'upper' ? table.upper[row] : table.lower[row]);
  const effect = formatNumber(step * Math.abs(dual), 3);
  return [
    named ? 'Raising ' : `Raising the ${state} bound of `,
    ` by ${formatNumber(step)} ${dual > 0 ? 'raises' : 'lowers'} the objective by about ${effect}.`,
  ];
}

/** The binding rows with the largest duals. */
export function dearest({ name, dual, binding }: Table, most: number): number[] {
  if (!dual || !binding) return [];
  const price = (row: number) => (isBinding(binding[row]) && !isNegligible(dual[row]) ? Math.abs(dual[row]) : 0);
  return heaviest(name.length, price, most);
}

/**
 * The summary without its opening verdict, which the heading above it gives. A name keeps its letter case.
 * "Not convex" does not say that nothing was solved, so that summary stays whole.
 */
export function underHeading({ status, summary }: Report): string {
  if (status === 'nonconvex') return summary;
  const rest = summary.replace(/^[A-Z][a-z ]+: /, '');
  const mayBeName = (status === 'infeasible' || status === 'unbounded') && !/^(the|no) /.test(rest);
  return mayBeName ? rest : rest.charAt(0).toUpperCase() + rest.slice(1);
}
