import { counted, prettyNumber } from '../analysis/text';
import type { Span } from '../formats/diagnostic';
import { userRows, userVariables, type Model } from '../formats/model';
import { membersAt, type Side } from './members';
import { hasPoint, valuesOf, type Solved, type Values } from './solution';

/** Several screens' worth. */
export const MAX_HINTS = 2000;

/** A family of up to this many shows all its values. */
const LISTED = 4;

export interface InlayHint {
  /** The hint follows this: a variable's name, or a whole row or objective. */
  after: Span;
  label: string;
  isVariable: boolean;
}

/** The last solve's values and duals, at the declarations that end within the span. */
export function inlayHints(model: Model, { report, stale }: Solved, within: Span): InlayHint[] {
  if (!hasPoint(report)) return [];
  const { source } = model;
  const caveat = stale ? ' (stale)' : report.status === 'optimal' ? '' : ' (not optimal)';
  const isWithin = (end: number) => within.start <= end && end <= within.end;
  const hints: InlayHint[] = [];
  const add = (after: Span, label: string, isVariable = false) =>
    hints.push({ after, label: label + caveat, isVariable });

  const { objectiveBody } = source;
  if (report.objective !== undefined && objectiveBody.end > objectiveBody.start && isWithin(objectiveBody.end)) {
    add(objectiveBody, `= ${prettyNumber(report.objective)}`);
  }
  const sides = [
    ['constraints', source.rowBodies, userRows(model)],
    ['variables', source.variables, userVariables(model)],
  ] as const;
  for (const [side, spans, count] of sides) {
    for (let k = 0; k < count && hints.length < MAX_HINTS; k++) {
      if (!isWithin(spans[2 * k + 1])) continue;
      const members = membersAt(model, side, k);
      const values = valuesOf(report, model, members, LISTED);
      if (values) add({ start: spans[2 * k], end: spans[2 * k + 1] }, labelOf(side, values), side === 'variables');
      k = members.first + members.count - 1;
    }
  }
  return hints.sort((a, b) => a.after.end - b.after.end);
}

function labelOf(side: Side, { count, least, greatest, binding, entries }: Values): string {
  const [{ value, dual }] = entries;
  if (side === 'constraints') {
    if (count > 1) return `${binding} of ${counted(count, 'row')} binding`;
    return `activity ${prettyNumber(value)}${dual === undefined ? '' : `, dual ${prettyNumber(dual)}`}`;
  }
  if (count === 1) return `= ${prettyNumber(value)}${dual ? `, dual ${prettyNumber(dual)}` : ''}`;
  if (count <= LISTED) return `= ${entries.map((entry) => prettyNumber(entry.value)).join(', ')}`;
  return `${counted(count, 'value')} from ${prettyNumber(least)} to ${prettyNumber(greatest)}`;
}
