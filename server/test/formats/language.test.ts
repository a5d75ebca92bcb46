import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatById } from '../../src/formats/registry';
import { models, SEED } from './random-models';
import { algebra, applyEdits, outcome, read, SAMPLES } from './support';

const language = (id) => formatById(id).language;

function usesOf(id, text, name) {
  const { symbols, occurrences } = language(id).index(text);
  const spans = [];
  for (let p = 0; p < occurrences.length; p += 3) {
    if (symbols[occurrences[p + 2]].name === name) spans.push({ start: occurrences[p], end: occurrences[p + 1] });
  }
  return spans;
}

describe('the index', () => {
  test.each([
    ['lp', 6, ['Minimize', 'Subject To', 'Bounds', 'End']],
    ['mps', 8, ['NAME sample', 'ROWS', 'COLUMNS', 'RHS', 'BOUNDS', 'QUADOBJ', 'QCMATRIX ball', 'ENDATA']],
    ['opf', 7, ['comment', 'variables', 'objective', 'constraints', 'bounds']],
  ])('of %s has the symbols, uses, sections and comments', (id, uses, sections) => {
    const text = SAMPLES[id];
    const index = language(id).index(text);
    const kinds = Object.fromEntries(index.symbols.map(({ name, kind }) => [name, kind]));
    expect(kinds).toMatchObject({ cost: 'objective', need: 'constraint', ball: 'constraint', z: 'variable' });
    expect(usesOf(id, text, 'x').map(({ start, end }) => text.slice(start, end))).toEqual(Array(uses).fill('x'));
    expect(index.sections.map(({ name }) => name)).toEqual(sections);
    expect(index.symbols.find(({ name }) => name === 'ball').documentation).toBe('A ball');
  });

  test('of QPLIB ties each number to its name', () => {
    const text = SAMPLES.qplib;
    expect(usesOf('qplib', text, 'z').map(({ start, end }) => text.slice(start, end))).toEqual(['3', '3']);
    expect(
      language('qplib')
        .index(text)
        .sections.map(({ name }) => name),
    ).toContain('Linear terms of the rows');
  });

  test('of half-typed text has the names after the fault', () => {
    const text = 'min x + \nst\n \\ Above\n a: x + [ y^ \n b: x z >= \nsos\n s: S1:: x:1';
    const { symbols } = language('lp').index(text);
    expect(symbols.map(({ name }) => name)).toEqual(['x', 'a', 'y', 'b', 'z']);
    expect(symbols[1].documentation).toBe('Above');
    expect(usesOf('lp', text, 'x')).toHaveLength(4);
  });
});

describe('renaming', () => {
  const FIXED = 'ROWS\n N  obj\n L  my row\nCOLUMNS\n    x         my row    2\nENDATA\n';

  test.each([
    ['lp', ['w[1,2]', 'inflow', '__proto__'], ['', '2x', 'a b', 'a-b', 'a:', 'End', 'free', 'inf', 'e1', '.a', 'x[1']],
    ['mps', ['w[1,2]', '17', 'a_long_name'], ['', 'a b', '$a', '*a', 'ROWS', "'MARKER'"]],
    ['opf', ['w{1}'], ['a b', 'free', '1a']],
    ['qplib', [], ['a']],
  ])('%s checks a new name', (id, good, bad) => {
    expect([...good, ...bad].filter((name) => !language(id).checkName(name, SAMPLES[id]))).toEqual(good);
  });

  test('fixed-format MPS keeps its columns', () => {
    const { checkName, renameEdit } = language('mps');
    expect(checkName('ninechars', FIXED)).toMatch(/fixed format/);
    expect(checkName('eight_ch', FIXED)).toBeUndefined();
    const edits = usesOf('mps', FIXED, 'x').map((span) => renameEdit(FIXED, span, 'eight_ch'));
    expect(outcome('mps', applyEdits(FIXED, edits)).lines[1]).toBe('my row: 2 eight_ch in [-inf, 0]');
  });
});

/** The parts of a problem that a change may touch, with the diagonals and off-diagonals of every Q by key. */
function summary({ problem, source: { terms } }) {
  const quadratic = {};
  terms.owner.forEach((owner, t) => {
    const key = [owner, ...[terms.i[t], terms.j[t]].sort()].join();
    quadratic[key] = (quadratic[key] ?? 0) + terms.coefficient[t];
  });
  return { ...structuredClone(problem), Q: undefined, rowQ: undefined, quadratic };
}

describe.each(['lp', 'mps'])('edits in %s', (id) => {
  const changes = fc.oneof(
    fc.constant({ kind: 'flip-objective' }),
    fc.record({ kind: fc.constant('set-row-side'), row: fc.nat(5), side: fc.constantFrom('lower', 'upper') }),
    fc.record({
      kind: fc.constant('set-lower-bound'),
      variable: fc.nat(5),
      value: fc.constantFrom(0, -2.5, -Infinity),
    }),
    fc.record({
      kind: fc.constant('add-squares'),
      row: fc.integer({ min: -1, max: 2 }),
      variables: fc.uniqueArray(fc.nat(2), { minLength: 1 }),
      coefficient: fc.constantFrom(0.25, -3),
    }),
  );

  test('make the change that is asked for and no other', () => {
    const property = fc.property(models({ tame: true, crossedRows: false }), changes, (original, change) => {
      const { text } = formatById(id).write(original);
      const { model } = read(id, text);
      const expected = summary(model);
      const { kind, row = -1, variable = 0, variables = [] } = change;
      fc.pre(row < expected.m && Math.max(variable, ...variables) < expected.n);
      const sides = new Set([expected.rowLower[row], expected.rowUpper[row]].filter(Number.isFinite));
      fc.pre(row < 0 || sides.size === 1 || (kind === 'set-row-side' && sides.size === 2));
      if (kind === 'flip-objective') expected.sense = expected.sense === 'minimize' ? 'maximize' : 'minimize';
      if (kind === 'set-lower-bound') expected.lower[variable] = change.value;
      if (kind === 'set-row-side') {
        expected.rowLower[row] = change.side === 'lower' ? [...sides][0] : -Infinity;
        expected.rowUpper[row] = change.side === 'upper' ? [...sides].at(-1) : Infinity;
      }
      for (const key of variables.map((j) => [row, j, j].join())) {
        expected.quadratic[key] = expect.closeTo((expected.quadratic[key] ?? 0) + change.coefficient, 9);
      }
      const edited = read(id, applyEdits(text, language(id).edit(text, model, change)));
      expect(edited.diagnostics.filter(({ severity }) => severity !== 'information')).toEqual([]);
      expect(summary(edited.model)).toEqual(expected);
    });
    fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 300) });
  });
});

test.each([
  ['lp', 'MAX x\nEND', { kind: 'flip-objective' }, 'minimize obj: 1 x'],
  ['lp', 'min x st c: 3 <= x\nend', { kind: 'set-row-side', row: 0, side: 'upper' }, 'c: 1 x in [-inf, 3]'],
  [
    'lp',
    'min - [ x^2 ] / 2 end',
    { kind: 'add-squares', row: -1, variables: [0], coefficient: 2 },
    'minimize obj: 1.5 x^2',
  ],
  ['lp', 'min x st x >= 1', { kind: 'set-lower-bound', variable: 0, value: 2 }, 'x in [2, inf]'],
  ['lp', 'min x bounds x <= 4 end', { kind: 'set-lower-bound', variable: 0, value: 2 }, 'x in [2, 4]'],
  ['mps', 'OBJSENSE MAXIMIZE\r\nROWS\r\n N o\r\nENDATA', { kind: 'flip-objective' }, 'minimize o: 0'],
  [
    'mps',
    'ROWS\n N o\nCOLUMNS\n x o 1\nBOUNDS\n UP x -1\nENDATA',
    { kind: 'set-lower-bound', variable: 0, value: -3 },
    'x in [-3, -1]',
  ],
])('edits hand-written %s: %j', (id, text, change, line) => {
  const edits = language(id).edit(text, read(id, text).model, change);
  expect(algebra(read(id, applyEdits(text, edits)).model)).toContain(line);
});

test('squares in QCMATRIX follow the factor that the file was read with', () => {
  const options = { qcmatrixHalf: true };
  const change = { kind: 'add-squares', row: 1, variables: [0, 2], coefficient: 1 };
  const edits = language('mps').edit(SAMPLES.mps, read('mps', SAMPLES.mps, options).model, change);
  const { lines } = outcome('mps', applyEdits(SAMPLES.mps, edits), options);
  expect(lines[2]).toBe('ball: 1 z + 1.5 x^2 + 0.5 y^2 + 1 z^2 in [-inf, 9]');
});

const ranged = (type, sections) => `ROWS\n N o\n ${type} r\n L s\nCOLUMNS\n x r 1 s 1\n${sections}\nENDATA`;

test.each([
  ['lp', 'min x st r: 1 <= x <= 2\n s: x <= 0 end', 1, 2],
  ['lp', 'min x st r: 3 >= x + 1 >= - 4\n s: x <= 0 end', -5, 2],
  ['mps', ranged('E', 'RANGES\n set r 0'), 0, 0],
  ['mps', ranged('G', 'RANGES\n set r 2'), 0, 2],
  ['mps', ranged('L', 'RHS\n b s 4\nRANGES\n set r 2 s 1'), -2, 0],
  ['mps', ranged('E', 'RHS\n s 4 r 5\nRANGES\n s 1 r -2').replaceAll('\n', '\r\n'), 3, 5],
])('a range in %s keeps either side, and the other rows stay: %j', (id, text, lower, upper) => {
  for (const side of ['lower', 'upper']) {
    const edits = language(id).edit(text, read(id, text).model, { kind: 'set-row-side', row: 0, side });
    const expected = summary(read(id, text).model);
    expected.rowLower[0] = side === 'lower' ? lower : -Infinity;
    expected.rowUpper[0] = side === 'upper' ? upper : Infinity;
    expect(summary(read(id, applyEdits(text, edits)).model)).toEqual(expected);
  }
});

test('a range stays where its removal would let an ignored set count', () => {
  const text = ranged('G', 'RANGES\n one r 2\n two s 1');
  const change = { kind: 'set-row-side', row: 0, side: 'upper' };
  expect(language('mps').edit(text, read('mps', text).model, change)).toBeUndefined();
});
