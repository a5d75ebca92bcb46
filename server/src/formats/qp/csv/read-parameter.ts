import { quote } from '../../diagnostic-log';
import type { Evaluator } from '../evaluate/evaluator';
import type { Fault } from '../evaluate/fault';
import { isConstant } from '../evaluate/loops';
import type { ParameterStore } from '../evaluate/parameters';
import { compileSet } from '../evaluate/set-expressions';
import { type Members, ProductSet } from '../evaluate/sets';
import { quoteMember } from '../evaluate/values';
import type { CsvClause, Entry, Value } from '../syntax/tree';
import { plural } from '../syntax/types';
import { isMissing } from './cells';
import type { Sheet } from './sheet';

/** Where a parameter stands in a table. In a matrix, the heading of each value column is the last subscript. */
interface Layout {
  labels: number[];
  values: number[];
  matrix: boolean;
}

/** The first of several cells that give one note between them. */
class Tally {
  count = 0;
  first: { key: Value[]; row: number; column: number } | undefined;

  add(key: Value[], row: number, column: number): void {
    this.first ??= { key, row, column };
    this.count++;
  }
}

/** Gives a parameter its values from a table. Labels are matched by name, so their order does not matter. */
export class ParameterReader {
  private readonly outside = new Tally();
  private readonly defaulted = new Tally();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly store: ParameterStore,
    private readonly sheet: Sheet,
    /** Every clause of the model that reads the same file. */
    private readonly siblings: CsvClause[],
    private readonly refuse: (fault: Fault) => void,
  ) {}

  read(): void {
    const { sheet, store } = this;
    const { labels, values, matrix } = this.layout();
    const headings = values.map((column) => (matrix ? sheet.labels(0, [column])[0] : 0));
    if (matrix && this.readFullMatrix(labels, values, headings)) return;
    store.origin = sheet.locate(0, 0);
    for (let row = 1; row <= sheet.lastRow; row++) {
      const rowKey = sheet.labels(row, labels);
      this.evaluator.budget.spend(values.length, sheet.clause);
      values.forEach((column, v) => this.readCell(matrix ? [...rowKey, headings[v]] : rowKey, row, column));
    }
    this.reportTallies();
  }

  /** A shortcut for a faultless matrix with just its domain's labels, which spares hashing each cell on each edit. */
  private readFullMatrix(labels: number[], columns: number[], headings: Value[]): boolean {
    const { sheet, store } = this;
    const { domain, range, conditions } = store.declaration;
    if (domain?.entries.length !== 2 || domain.condition || range !== 'real' || conditions.length > 0) return false;
    const [down, across] = domain.entries.map((entry) => this.constantSet(entry));
    if (down?.size !== sheet.lastRow || across?.size !== columns.length) return false;
    const rowAt = inverse(Array.from({ length: down.size }, (_, r) => down.find(sheet.labels(r + 1, labels), 0)));
    const columnAt = inverse(headings.map((heading) => across.find([heading], 0)));
    if (!rowAt || !columnAt) return false;
    const numbers: number[] = [];
    for (const r of rowAt) {
      for (const c of columnAt) {
        const number = sheet.cells.number(r + 1, columns[c]);
        if (typeof number !== 'number') return false;
        numbers.push(number);
      }
    }
    store.giveAll(new ProductSet([down, across]), numbers);
    return true;
  }

  private readCell(key: Value[], row: number, column: number): void {
    const { sheet, store, refuse } = this;
    const { name, range, fallback } = store.declaration;
    const cell = sheet.cells.table.cell(row, column);
    const missing = range === 'symbolic' ? cell === '' : isMissing(cell);
    if (!store.bind(key)) return missing ? undefined : this.outside.add(key, row, column);
    if (missing && fallback) return this.defaulted.add(key, row, column);
    if (missing) {
      const message = `The cell of ${quoteMember(name, key)} ${cell ? `holds ${quote(cell)}` : 'is empty'}. Fill it in, or give ${quote(name)} a \`default\`.`;
      return refuse(sheet.fault('missing-data', message, row, column));
    }
    const value = range === 'symbolic' ? sheet.cells.label(row, column) : sheet.cells.number(row, column);
    if (range !== 'symbolic' && typeof value === 'string') {
      return refuse(sheet.fault('bad-number', `In the cell of ${quoteMember(name, key)}, ${value}`, row, column));
    }
    if (!store.give(key, value))
      return refuse(sheet.fault('duplicate-entry', `${quoteMember(name, key)} is given a second time.`, row, column));
    const objection = store.objection(key, value);
    if (objection) refuse(sheet.fault('bad-value', objection, row, column));
  }

  private reportTallies(): void {
    const { sheet, store, outside, defaulted, evaluator } = this;
    const { name, fallback } = store.declaration;
    const others = ({ count }: Tally): string =>
      count > 1 ? ` The same goes for ${plural(count - 1, 'more cell')}.` : '';
    if (outside.first) {
      // With a default, a misspelt label would quietly turn its value into the default.
      const fatal = fallback !== undefined || store.members.length === 0;
      const { key, row, column } = outside.first;
      const message = `${quoteMember(name, key)} is outside the domain of ${quote(name)}${fatal ? '' : ', and is left out'}.${others(outside)}`;
      const fault = sheet.fault('out-of-domain', message, row, column);
      if (fatal) this.refuse(fault);
      else evaluator.report(fault, 'warning');
    }
    if (defaulted.first) {
      const { key, row, column } = defaulted.first;
      const message = `The cell of ${quoteMember(name, key)} has no value, so the default is used.${others(defaulted)}`;
      evaluator.report(sheet.fault('missing-data', message, row, column), 'warning');
    }
  }

  private layout(): Layout {
    const { sheet } = this;
    const { name, arity = 0 } = this.store.declaration;
    const { header, clause } = sheet;
    const list = (column: number): Layout => ({ labels: this.labelColumns(arity), values: [column], matrix: false });
    if (clause.column !== undefined) return list(sheet.column(clause.column));
    const matrix = arity >= 2 ? this.matrixLayout(arity) : undefined;
    if (matrix) return matrix;
    const named = sheet.findColumn(name);
    if (named >= arity) return list(named);
    if (header.length <= arity + 1) return list(sheet.labelColumns(arity, 1).length);
    const problem =
      arity >= 2 ? 'No heading is a member of the last index set, as in a matrix. For a list of values, say' : 'Say';
    const message = `${problem} which column holds ${quote(name)}, by adding \`column "…"\`. The headings are ${sheet.headings()}.`;
    throw sheet.fault('data-file', message, 0, 0);
  }

  /** Nothing if the headings are not labels of the last index. Columns that other clauses name are left to them. */
  private matrixLayout(arity: number): Layout | undefined {
    const { sheet } = this;
    const labels = this.labelColumns(arity - 1);
    const lastSet = this.constantSet(this.store.declaration.domain?.entries.at(-1));
    const isLabel = (column: number): boolean => {
      const heading = sheet.cells.label(0, column);
      if (lastSet) return lastSet.find([heading], 0) >= 0;
      for (let row = 1; row <= sheet.lastRow; row++)
        if (this.store.bind([...sheet.labels(row, labels), heading])) return true;
      return false;
    };
    const named = new Set(this.siblings.map(({ column }) => column && sheet.findColumn(column)));
    const columns = [...sheet.header.keys()].filter((column) => !labels.includes(column));
    const values = columns.filter((column) => !named.has(column) || isLabel(column));
    return values.some(isLabel) ? { labels, values, matrix: true } : undefined;
  }

  /** The first columns; but an index whose set was read from a named column of the same file has its labels there. */
  private labelColumns(count: number): number[] {
    const { sheet } = this;
    const sources = (this.store.declaration.domain?.entries ?? []).flatMap(({ set, components }) => {
      const clause = set.kind === 'reference' && set.target.kind === 'set' ? set.target.csv : undefined;
      return components.map(() => (clause?.path === sheet.clause.path ? clause.column : undefined));
    });
    const headings = sources.slice(0, count).filter((heading) => heading !== undefined);
    const distinct = count > 0 && new Set(headings).size === count;
    return distinct ? headings.map((heading) => sheet.column(heading)) : sheet.labelColumns(count, 0);
  }

  private constantSet(entry: Entry | undefined): Members | undefined {
    return entry?.components.length === 1 && isConstant(entry.set)
      ? compileSet(this.evaluator, entry.set)()
      : undefined;
  }
}

/** Nothing if the positions are not a permutation. */
function inverse(positions: number[]): number[] | undefined {
  const result = new Array<number>(positions.length).fill(-1);
  positions.forEach((position, k) => position >= 0 && (result[position] = k));
  return result.includes(-1) ? undefined : result;
}
