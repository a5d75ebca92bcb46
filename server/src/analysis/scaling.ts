// Findings on the size of the numbers: an extreme range of coefficients, and large numbers that stand for infinity.
import { OBJECTIVE } from '../../../solver/src/problem/problem';
import type { Diagnostic, Span } from '../formats/diagnostic';
import { quote } from '../formats/diagnostic-log';
import { spanAt, userRows, userVariables, type Model } from '../formats/model';
import { productText, variableText } from './algebra';
import { counted, prettyNumber } from './text';

/** Across this ratio, the smaller term of a sum keeps under four of its sixteen digits. */
const EXTREME_RANGE = 1e12;
/** A bound from here on, if it is a round number, is hardly meant as a quantity. */
const LARGE_BOUND = 999_000_000;

/** A coefficient, by its place in `problem.c`, `problem.A` or `source.terms`. */
interface Extreme {
  size: number;
  kind: 'cost' | 'entry' | 'term';
  position: number;
}

export function coefficientRange(model: Model): Diagnostic[] {
  const { problem, source } = model;
  let least: Extreme = { size: Infinity, kind: 'cost', position: 0 };
  let greatest: Extreme = { ...least, size: 0 };
  const scan = (kind: Extreme['kind'], values: Float64Array) => {
    for (let position = 0; position < values.length; position++) {
      const size = Math.abs(values[position]);
      if (size > greatest.size) greatest = { size, kind, position };
      if (size < least.size && size > 0) least = { size, kind, position };
    }
  };
  scan('cost', problem.c.subarray(0, userVariables(model)));
  scan('entry', problem.A.value.subarray(0, problem.A.start[userRows(model)]));
  scan('term', source.terms.coefficient);
  if (!(greatest.size >= EXTREME_RANGE * least.size)) return [];

  const [small, large] = [placeOf(model, least), placeOf(model, greatest)];
  const message =
    `The coefficients range from ${small.text} to ${large.text}, which may cost accuracy. ` +
    'Choose units that bring them closer, or drop those that are only noise.';
  const related = [
    { span: small.span, message: `The smallest: ${small.text}` },
    { span: large.span, message: `The largest: ${large.text}` },
  ];
  const { span } = least.size * greatest.size < 1 ? small : large;
  return [{ severity: 'information', code: 'coefficient-range', message, span, related }];
}

function placeOf(model: Model, { size, kind, position }: Extreme): { text: string; span: Span } {
  const { problem, source, variableNames } = model;
  const { terms } = source;
  const place = (row: number, name: string, span?: Span) => ({
    text: `${prettyNumber(size, 3)} (${name} in ${quote(row === OBJECTIVE ? model.objectiveName : model.rowNames[row])})`,
    span: span ?? spanAt(source.rows, row) ?? source.objective,
  });
  if (kind === 'cost') return place(OBJECTIVE, variableNames[position]);
  if (kind === 'entry') {
    const row = problem.A.start.findLastIndex((start) => start <= position);
    return place(row, variableText(model, problem.A.index[position]));
  }
  const product = productText(model, terms.i[position], terms.j[position]);
  return place(terms.owner[position], product, spanAt(terms.spans, position));
}

interface LargeBound {
  value: number;
  text: () => string;
  span: Span;
}

/** One finding for the model, since a tool that writes one such bound writes thousands. */
export function largeBounds(model: Model): Diagnostic[] {
  const { problem, source, variableNames, rowNames } = model;
  const found: LargeBound[] = [];
  const scan = (
    side: number,
    bounds: Float64Array,
    opposite: Float64Array,
    count: number,
    names: string[],
    spans: Int32Array,
  ) => {
    for (let k = 0; k < count; k++) {
      const value = bounds[k];
      if (side * value < LARGE_BOUND || !Number.isFinite(value) || !isRound(Math.abs(value))) continue;
      // Beside an opposite bound of its own size, it is a quantity.
      if (side * opposite[k] > (side * value) / 1000) continue;
      const text = () => `The ${side > 0 ? 'upper' : 'lower'} bound ${prettyNumber(value, 3)} of ${quote(names[k])}`;
      found.push({ value, text, span: spanAt(spans, k) ?? source.objective });
    }
  };
  scan(1, problem.upper, problem.lower, userVariables(model), variableNames, source.upperBounds);
  scan(-1, problem.lower, problem.upper, userVariables(model), variableNames, source.lowerBounds);
  scan(1, problem.rowUpper, problem.rowLower, userRows(model), rowNames, source.rows);
  scan(-1, problem.rowLower, problem.rowUpper, userRows(model), rowNames, source.rows);
  if (found.length === 0) return [];

  const [first, ...others] = found.sort((a, b) => a.span.start - b.span.start);
  const more =
    others.length === 0 ? '' : `, as ${others.length === 1 ? 'does' : 'do'} ${counted(others.length, 'other')}`;
  const message =
    `${first.text()} seems to stand for infinity${more}. ` +
    'It counts as a real limit, which may cost accuracy and hide an unbounded model. If none is meant, leave it out.';
  const related = others.slice(0, 5).map(({ span, text }) => ({ span, message: text() }));
  return [{ severity: 'information', code: 'large-bound', message, span: first.span, ...(others[0] && { related }) }];
}

/** A power of ten, a row of nines, or the largest whole number of some machine type. */
function isRound(size: number): boolean {
  const nearPower = (base: number, within: number) =>
    Math.abs(size / base ** Math.round(Math.log(size) / Math.log(base)) - 1) <= within;
  return size >= 1e15 || nearPower(10, 1.001e-3) || nearPower(2, 1e-9);
}
