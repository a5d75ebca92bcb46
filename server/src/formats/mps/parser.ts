import { OBJECTIVE } from '../../../../solver/src/problem/problem';
import { BYTE_ORDER_MARK, lineBreakOf } from '../characters';
import { type ConeMember, Cones } from '../cones';
import type { Span } from '../diagnostic';
import { quote } from '../diagnostic-log';
import { ABSENT } from '../name-table';
import type { Reading } from '../reading';
import { foldConstant, markAt } from '../stand-ins';
import { ColumnSections } from './columns';
import { Fields } from './fields';
import { headerOf, UNSUPPORTED_SECTIONS } from './headers';
import { type QuadraticKind, QuadraticSections } from './quadratic';
import { Field } from './record';
import { RowSections } from './rows';

const STAR = 42;

/** What a section does with each of its data lines, and when it ends. */
interface Section {
  line(): void;
  close?(): void;
}

const SKIPPED: Section = { line() {} };

export function parseMps(reading: Reading): void {
  new MpsParser(reading).parse();
}

/** The lines and the sections of an MPS file. */
export class MpsParser {
  readonly fields: Fields;
  private readonly rows: RowSections;
  private readonly columns: ColumnSections;
  private readonly quadratics: QuadraticSections;
  private readonly cones: Cones;
  /** The first header of each kind. */
  private readonly headers = new Map<string, Span>();
  private header = '';
  private section: Section = this.stray('Expected a section, such as NAME or ROWS, in column 1.');
  /** Where the last line that is neither blank nor a comment ends. */
  private lastEnd = 0;
  /** Comments that say something about the model. */
  private readonly remarks: { mosek?: boolean; maximize?: Span; constant?: boolean } = {};

  constructor(private readonly reading: Reading) {
    this.fields = new Fields(reading);
    this.rows = new RowSections(reading, this.fields);
    this.columns = new ColumnSections(reading, this.fields);
    this.quadratics = new QuadraticSections(reading, this.fields, this.columns);
    this.cones = new Cones(reading);
  }

  parse(): void {
    const { fields, reading } = this;
    const { text } = reading;
    for (let p = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0; p < text.length; p = fields.end + 1) {
      fields.scan(p);
      if (fields.count === 0) continue;
      if (this.isCommentLine()) this.readComment();
      else this.readLine();
    }
    this.closeSection();
    this.rows.finish();
    this.columns.finish();
    this.cones.finish();
    reading.settleRowNames();
    this.checkWhole();
    if (this.remarks.constant) foldConstant(reading);
  }

  /** A star in column 1, or on its own after an indent, where editors put it. */
  private isCommentLine(): boolean {
    const { text, start, wordStart, wordEnd } = this.fields;
    return text.charCodeAt(wordStart[0]) === STAR && (wordStart[0] === start || wordEnd[0] === wordStart[0] + 1);
  }

  private readComment(): void {
    const { fields, remarks } = this;
    const { text, end } = fields;
    const start = fields.wordStart[0];
    this.reading.syntax?.comment(start, end);
    remarks.mosek ||= text.startsWith('* Written by MOSEK', start);
    remarks.constant ||= markAt(text, start + 1) === 'constant';
    if (text.startsWith('*SENSE:Max', start)) remarks.maximize = { start, end };
  }

  private readLine(): void {
    const { fields } = this;
    const isIndented = fields.wordStart[0] > fields.start;
    const header = !isIndented || this.mayIndentHeader() ? headerOf(fields) : undefined;
    if (header && (this.header !== 'ENDATA' || this.resumes(header))) this.openSection(header);
    else if (!isIndented && fields.count === 1 && !this.takesSingleWords()) this.openUnknownSection();
    else this.section.line();
    if (fields.comment >= 0) this.reading.syntax?.comment(fields.comment, fields.end);
    this.lastEnd = fields.end;
  }

  /** Pasted text is often indented as a whole. */
  private mayIndentHeader(): boolean {
    if (this.header === '') return true;
    const indent = this.fields.wordStart[0] - this.fields.start;
    return indent <= this.indent || (this.fields.count === 1 && !this.takesSingleWords());
  }

  private indent = 0;

  private takesSingleWords(): boolean {
    return ['', 'OBJSENSE', 'OBJSEN', 'OBJNAME', 'CSECTION', 'ENDATA'].includes(this.header);
  }

  /** Some files give their Q after a first ENDATA, in a block of its own. */
  private resumes(header: string): boolean {
    const { text, end } = this.fields;
    if (header !== 'NAME') return header.startsWith('Q');
    const next = /^[^*\s]\S*/gm;
    next.lastIndex = end;
    return /^Q/i.test(next.exec(text)?.[0] ?? '');
  }

  private closeSection(): void {
    this.section.close?.();
    this.reading.syntax?.endSection(this.lastEnd);
  }

  private openSection(header: string): void {
    const { fields, reading } = this;
    const span = fields.wordSpan(0);
    this.closeSection();
    const line = fields.rest(0);
    reading.syntax?.section(reading.text.slice(line.start, line.end).replace(/\s+/g, ' '), span.start, span.end);
    if (this.header === '') this.indent = span.start - fields.start;
    this.header = header;
    this.section = this.sectionFor(header, span);
    if (!this.headers.has(header)) this.headers.set(header, span);
  }

  private openUnknownSection(): void {
    const { fields } = this;
    this.reading.error('syntax', `${quote(fields.word(0))} is not a section of the MPS format.`, fields.wordSpan(0));
    this.closeSection();
    this.section = SKIPPED;
  }

  private sectionFor(header: string, span: Span): Section {
    const { fields, reading, rows, columns } = this;
    switch (header) {
      case 'NAME':
        reading.model.name ||= reading.text.slice(fields.rest(1).start, fields.rest(1).end);
        return this.stray('Expected a section, such as ROWS, in column 1.');
      case 'OBJSENSE':
      case 'OBJSEN':
        return this.setting(span, 'MIN or MAX', (word) => this.readSense(word));
      case 'OBJNAME':
        return this.setting(span, 'the name of a row', (word) => this.readObjectiveName(word));
      case 'ROWS':
        return { line: () => void (this.acceptMultiObjective() || (fields.read('rows') && rows.declare())) };
      case 'COLUMNS':
        return {
          line() {
            if (columns.acceptMarker()) return;
            if (fields.read('columns')) columns.readEntries();
            else columns.salvage();
          },
        };
      case 'RHS':
        return { line: () => void (fields.read('sides') && rows.readSides()) };
      case 'RANGES':
        return { line: () => void (fields.read('sides') && rows.readRanges()) };
      case 'BOUNDS':
        return { line: () => void (fields.read('bounds') && columns.readBound()) };
      case 'QUADOBJ':
      case 'QMATRIX':
      case 'QSECTION':
      case 'QCMATRIX':
        return this.quadraticSection(header, span);
      case 'CSECTION':
        return this.coneSection();
      case 'ENDATA':
        return this.once(() => reading.log.warning('ignored', 'Everything after ENDATA is ignored.', fields.rest(0)));
      default:
        return this.unsupportedSection(header, span);
    }
  }

  /** A section that acts on its first line and skips the others. */
  private once(act: () => void): Section {
    return {
      line: () => {
        act();
        this.section = SKIPPED;
      },
    };
  }

  private stray(message: string): Section {
    return {
      line: () => {
        if (/^[$*]/.test(this.fields.word(0))) return;
        const isLp = this.header === '' && /^(\\|min|max)/i.test(this.fields.word(0));
        const advice = isLp ? ' This looks like an LP file: give it the extension .lp.' : '';
        this.reading.error('syntax', message + advice, this.fields.rest(0));
        this.section = SKIPPED;
      },
    };
  }

  /** A section with one value, on the header's line or on the next. `use` gets the number of the value's first word. */
  private setting(header: Span, what: string, use: (word: number) => void): Section {
    const rest = this.stray('Expected a section in column 1.');
    if (this.fields.count > 1 && !/^[$*]/.test(this.fields.word(1))) {
      use(1);
      return rest;
    }
    return {
      line: () => {
        use(0);
        this.section = rest;
      },
      close: () => this.reading.log.error('syntax', `Expected ${what} after this.`, header),
    };
  }

  private readSense(word: number): void {
    const { fields, reading } = this;
    const match = /^(MIN|MAX)(IMI[SZ]E)?$/.exec(fields.word(word).toUpperCase());
    if (match) reading.model.sense = match[1] === 'MAX' ? 'maximize' : 'minimize';
    else reading.error('syntax', `Expected MIN or MAX, but found ${quote(fields.word(word))}.`, fields.wordSpan(word));
  }

  private readObjectiveName(word: number): void {
    const { reading } = this;
    const span = this.fields.rest(word);
    const isLate = this.rows.hasObjective;
    if (isLate && reading.rows.find(reading.text, span.start, span.end) !== OBJECTIVE) {
      return reading.error('syntax', 'OBJNAME must come before ROWS.', span);
    }
    this.rows.wanted = span;
    reading.syntax?.row(OBJECTIVE, span.start, span.end);
  }

  /** Gurobi follows each of several objectives with its priority, weight and two tolerances. */
  private acceptMultiObjective(): boolean {
    const { fields } = this;
    if (
      fields.count !== 6 ||
      fields.word(0) !== 'N' ||
      ![2, 3, 4, 5].every((k) => /^[\d.e+-]+$/.test(fields.word(k)))
    ) {
      return false;
    }
    this.reading.unsupported('Several objectives', fields.rest(0));
    fields.count = 2;
    return false;
  }

  private quadraticSection(kind: QuadraticKind, header: Span): Section {
    const { fields, reading, quadratics } = this;
    const namesRow = kind === 'QCMATRIX' || (kind === 'QSECTION' && fields.count > 1);
    quadratics.open(kind, namesRow ? this.rowOfHeader() : OBJECTIVE, header);
    if (kind === 'QCMATRIX' && this.remarks.mosek && !reading.options.qcmatrixHalf) {
      const message =
        'QCMATRIX is read with no factor ½, as in Gurobi and SCIP, but MOSEK wrote this file and may mean ½ xᵀQx. There is an option for that.';
      reading.notPortable('qcmatrix', message, header);
    }
    return { line: () => void (fields.read('quadratic') && quadratics.readTerms()), close: () => quadratics.close() };
  }

  private rowOfHeader(): number {
    const { fields, reading } = this;
    if (fields.count === 1) {
      reading.error('syntax', 'Expected the name of a row after this.', fields.wordSpan(0));
      return ABSENT;
    }
    // The whole rest of the line is a name with blanks; its first word is a name with a comment after it.
    for (const { start, end } of [fields.rest(1), fields.wordSpan(1)]) {
      const row = reading.rows.find(reading.text, start, end);
      if (row === ABSENT) continue;
      reading.syntax?.row(row, start, end);
      return row;
    }
    reading.error('unknown-name', `${quote(fields.word(1))} is not declared in ROWS.`, fields.wordSpan(1));
    return ABSENT;
  }

  /** `CSECTION name parameter type`, then one member a line. */
  private coneSection(): Section {
    const { fields, reading } = this;
    const line = fields.rest(0);
    const type = fields.word(fields.count - 1).toUpperCase();
    if (fields.count < 3) reading.error('syntax', 'Expected a name, a number and a type, QUAD or RQUAD.', line);
    else if (type !== 'QUAD' && type !== 'RQUAD') reading.unsupported('Cones other than QUAD and RQUAD', line);
    else {
      const row = reading.addUnnamedRow(fields.wordStart[1], fields.wordEnd[1], fields.word(1));
      reading.syntax?.row(row, fields.wordStart[1], fields.wordEnd[1]);
      reading.model.setRowBody(row, line.start, line.end);
      const members: ConeMember[] = [];
      return {
        line: () => {
          if (!fields.read('members')) return;
          members.push({ variable: this.columns.columnIn(Field.Name), ...fields.span(Field.Name) });
        },
        close: () => this.cones.add(row, members, type === 'RQUAD'),
      };
    }
    return SKIPPED;
  }

  /** An empty one does no harm. */
  private unsupportedSection(header: string, span: Span): Section {
    const { fields, reading, rows } = this;
    const what = UNSUPPORTED_SECTIONS.get(header) ?? header;
    const declaresRows = what === 'Lazy constraints' || what === 'User cuts';
    let isReported = false;
    return {
      line: () => {
        if (!isReported) reading.unsupported(what, span);
        isReported = true;
        if (declaresRows) return void (fields.read('rows') && rows.declare());
        for (let k = 0; k < fields.count; k++) reading.findVariable(fields.wordStart[k], fields.wordEnd[k]);
      },
    };
  }

  private checkWhole(): void {
    const { reading, headers, remarks } = this;
    const { text, log, model } = reading;
    const rows = headers.get('ROWS');
    if (!rows) {
      if (!reading.hasErrors) log.error('syntax', 'An MPS file needs a ROWS section.', reading.wordAt(0));
      return;
    }
    if (!this.rows.hasObjective && !this.rows.wanted) {
      model.objectiveSpan = model.objectiveBody = rows;
      reading.notPortable('no objective', 'With no N row the objective is 0. CPLEX and MOSEK refuse that.', rows);
    }
    if (remarks.maximize && !headers.has('OBJSENSE')) {
      const message = 'This comment has no effect, so the objective is minimised. To maximise, add OBJSENSE MAX.';
      reading.notPortable('sense', message, remarks.maximize);
    }
    if (this.header !== 'ENDATA') {
      const edits = [{ start: this.lastEnd, end: this.lastEnd, text: `${lineBreakOf(text)}ENDATA` }];
      const span = { start: this.lastEnd - 1, end: this.lastEnd };
      log.error('missing-end', 'The file has no ENDATA, so it may be cut off.', span, {
        fixes: [{ title: 'Add ENDATA', edits }],
      });
    }
  }
}
