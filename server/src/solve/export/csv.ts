import { stringify } from 'csv-stringify/sync';
import type { Report, Table } from '../report';

type Cell = string | number | null | undefined;

const COLUMNS = ['kind', 'name', 'value', 'lower', 'upper', 'slack', 'binding', 'dual', 'multiplier', 'ray', 'note'];

/** One table: the status, the objective, then the variables, the constraints, any conflict and the diagnostics. */
export function toCsv(report: Report): string {
  const records: Record<string, Cell>[] = [
    { kind: 'status', name: report.status, note: report.summary },
    ...(report.objective === undefined
      ? []
      : [{ kind: 'objective', name: report.objectiveName, value: report.objective, note: report.sense }]),
    ...recordsOf('variable', report.variables),
    ...recordsOf('constraint', report.constraints),
    ...(report.conflict?.members ?? []).map(({ name, side, text }) => ({
      kind: 'conflict',
      name,
      binding: side,
      note: text,
    })),
    ...report.diagnostics.map(({ severity, code, message, line, file }) => ({
      kind: severity,
      name: code,
      note: `${file ? `${file}, line` : 'Line'} ${line}: ${message}`,
    })),
  ];
  // Without a byte-order mark, spreadsheets read UTF-8 as the local code page; with one, plain readers misname a column.
  const text = stringify(records, {
    header: true,
    columns: COLUMNS,
    cast: { string: asText },
    quoted_match: /[;\t\r]/,
  });
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}

/**
 * An apostrophe keeps a spreadsheet from running a name as a formula. It also goes after a semicolon or a tab, where a
 * spreadsheet set up for those separators starts a cell. The library's own `escape_formulas` would spoil negative numbers.
 */
function asText(text: string): string {
  return text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

function recordsOf(kind: string, table: Table | undefined): Record<string, Cell>[] {
  if (!table?.value && !table?.multiplier) return [];
  return table.name.map((name, k) => {
    const [value, lower, upper] = [table.value?.[k], table.lower[k], table.upper[k]];
    return {
      kind,
      name,
      value,
      lower,
      upper,
      slack: value === undefined ? undefined : slackOf(value, lower, upper),
      binding: table.binding?.[k],
      dual: table.dual?.[k],
      multiplier: table.multiplier?.[k],
      ray: table.ray?.[k],
    };
  });
}

/** The distance to the nearer bound. */
function slackOf(value: number, lower: number | null, upper: number | null): number | undefined {
  const slack = Math.min(value - (lower ?? -Infinity), (upper ?? Infinity) - value);
  return slack < Infinity ? slack : undefined;
}
