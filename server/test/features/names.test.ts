import { describe, expect, test } from 'vitest';
import { complete, MAX_NAMES } from '../../src/features/completion';
import { definition, MAX_REFERENCES, references } from '../../src/features/navigation';
import { prepareRename, rename } from '../../src/features/rename';
import { snippets } from '../../src/features/snippets';
import { at, check } from './check';
import { FULL_FORMATS, longLp, MODELS } from './models';

describe('definition and references', () => {
  test.each([
    ['qp', 'var «x»; param p := 1; minimize f: p * ‸x;'],
    ['qp', 'var x {i in 1..2}; minimize f: sum {«i» in 1..2} x[i‸];'],
    ['qp', 'param «p»; var x; s.t. c: x >= ‸p + '],
    ['lp', 'min\n f: «x» + y\nst\n c: y + ‸x >= 1\nend'],
    ['lp', 'min\n f: «x» + y\nst\n c: ‸x + '],
    ['mps', 'NAME\nROWS\n N f\n L «x»\nCOLUMNS\n x ‸x 1\nENDATA'],
  ])('%s: %s', (id, marked) => {
    const model = check(id, marked.replace(/[«»]/g, ''));
    expect(model.mark([definition(model.syntax, model.offset)])).toBe(marked.replace('‸', ''));
  });

  test.each([
    ['qp', 'var «x»; var xx; # x\nminimize f: «‸x»^2 + xx;'],
    ['qp', 'var x {i in 1..2}; s.t. c {«i» in 1..2}: x[«‸i»] >= «i»;'],
    ['qp', 'param «‸p»; var x >= «p»; data; param «p» := 2;'],
    ['lp', 'min\n x: «x» + [ «‸x»^2 ] / 2\nst\nbounds\n «x» free\nend'],
    ['mps', 'NAME\nROWS\n N f\n L c\nCOLUMNS\n «‸x» c 1\nBOUNDS\n UP b «x» 1\nENDATA'],
  ])('%s: %s', (id, marked) => {
    const model = check(id, marked.replace(/[«»]/g, ''));
    const found = references(model.syntax, model.offset);
    expect(model.mark(found)).toBe(marked.replace('‸', ''));
    expect(found.filter(({ isDeclaration }) => isDeclaration)).toEqual([found[0]]);
  });

  test('there are none away from a name', () => {
    const { syntax, offset } = check('qp', 'var x; minimize f: x + ‸2;');
    expect([definition(syntax, offset), references(syntax, offset)]).toEqual([undefined, []]);
  });

  test('references have a limit, and a rename has none', () => {
    const { syntax, text, format, offset } = check('lp', at(longLp(MAX_REFERENCES), 'x0'));
    expect(references(syntax, offset)).toHaveLength(MAX_REFERENCES);
    expect(rename(text, format, offset, 'z')).toHaveLength(MAX_REFERENCES + 1);
  });
});

describe('rename', () => {
  function renamed(id, marked, name, options?) {
    const model = check(id, marked, options);
    const result = rename(model.text, model.format, model.offset, name, model.read);
    return result.error ? result : model.apply(result);
  }
  const REFUSED = { error: expect.any(String) };

  test.each(FULL_FORMATS)('changes the name and nothing else in %s', (id) => {
    const before = check(id, MODELS[id]()).checked.model;
    const text = renamed(id, at(MODELS[id](), /\by\b/), 'height');
    const after = check(id, renamed(id, at(text, 'limit'), 'cap')).checked.model;
    expect(after).toMatchObject({ variableNames: ['x', 'height'], rowNames: ['cap'], problem: before.problem });
  });

  test.each(FULL_FORMATS)('refuses a clash or a bad name in %s', (id) => {
    const marked = at(MODELS[id](), /\by\b/);
    expect(renamed(id, marked, 'x')).toEqual({ error: 'Another variable already has this name.' });
    for (const name of ['', 'a b', 'a\nb']) expect(renamed(id, marked, name)).toEqual(REFUSED);
  });

  test.each([
    ['qp', 'in'],
    ['qp', '2x'],
    ['lp', 'end'],
    ['lp', '12'],
    ['lp', 'a+b'],
  ])('refuses in %s the name %s', (id, name) => {
    expect(renamed(id, at(MODELS[id](), /\by\b/), name)).toEqual(REFUSED);
  });

  test('an index may take the name of one in another scope, but not capture one', () => {
    const text = 'var x {i in 1..2}; minimize f: sum {‸j in 1..2, k in 1..2} x[j];';
    expect(renamed('qp', text, 'i')).toBe('var x {i in 1..2}; minimize f: sum {i in 1..2, k in 1..2} x[i];');
    expect(renamed('qp', text, 'k')).toEqual(REFUSED);
    expect(renamed('qp', text, 'x')).toEqual(REFUSED);
  });

  test('refuses to make a parameter read another column of its data file', () => {
    const options = { files: { 'd.csv': 'name,low,high\na,1,2\n' } };
    const text = 'set S from "d.csv"; param ‸low {S} from "d.csv"; var x {i in S} >= low[i];';
    for (const name of ['high', 'least']) expect(renamed('qp', text, name, options).error).toContain('column');
    expect(renamed('qp', text.replace('; var', ' column "low"; var'), 'least', options)).toContain('least[i]');
  });

  test('keeps the columns of fixed-format MPS', () => {
    const text = 'NAME\nROWS\n N  the cost\nCOLUMNS\n    ‸x         the cost  1.0\nENDATA\n';
    expect(renamed('mps', text, 'height')).toContain('    height    the cost  1.0');
    expect(renamed('mps', text, 'a_very_long_name')).toEqual(REFUSED);
  });

  test('is prepared only on a name', () => {
    const prepare = ({ syntax, format, offset }) => prepareRename(syntax, format, offset);
    expect(prepare(check('qp', 'var ab‸c;'))).toMatchObject({ start: 4, end: 7 });
    expect(prepare(check('qp', 'v‸ar abc;'))).toEqual(REFUSED);
  });
});

describe('completion', () => {
  const suggest = ({ syntax, format, offset }) => complete(syntax, format, offset);
  const labels = (id, marked) => suggest(check(id, marked)).items.map(({ label }) => label);

  test.each([
    ['qp', 'set S; param price; var weight; minimize f: sum {i in S} ‸', ['S', 'price', 'weight', 'i', 'sum', 'sqrt']],
    ['lp', 'min\n f: weight\nst\n c: we‸', ['weight', expect.stringMatching(/^bounds$/i)]],
    ['mps', 'NAME\nROWS\n N cost\nCOLUMNS\n x co‸', ['cost', 'RHS']],
  ])('offers names and keywords in half-typed %s', (id, marked, expected) => {
    expect(labels(id, marked)).toEqual(expect.arrayContaining(expected));
  });

  test('leaves out the word being typed, and indices out of scope', () => {
    expect(labels('lp', 'min\n f: weight\nst\n c: we‸')).not.toContain('we');
    expect(labels('qp', 'var x {k in 1..2}; minimize f: ‸')).not.toContain('k');
  });

  test.each([
    ['qp', 'var weight; minimize f: 2*we‸', 'we'],
    ['qp', 'var weight; minimize f: 2*‸', ''],
    ['lp', 'min\n f: x(1,2) + x(1‸', 'x(1'],
  ])('replaces the word in %s: %s', (id, marked, word) => {
    const model = check(id, marked);
    expect(model.slice(suggest(model).word)).toBe(word);
  });

  test('offers nothing in a comment', () => {
    expect(suggest(check('qp', 'var x; # the ‸\nvar y;'))).toBeUndefined();
    expect(suggest(check('lp', '\\ the‸ cost\nmin\n x'))).toBeUndefined();
    expect(suggest(check('qp', '# a comment\n‸'))).toBeDefined();
  });

  test('narrows a long list by the word', () => {
    const model = check('lp', longLp(2000).replace('End', ' last: v199‸\nEnd'));
    const { items, incomplete } = suggest(model);
    expect(incomplete).toBe(true);
    expect(items.filter(({ kind }) => kind === 'variable')).toHaveLength(11);
    expect(suggest({ ...model, offset: 0 }).items.length).toBeLessThan(MAX_NAMES + 100);
  });

  test.each(FULL_FORMATS)('has snippets for %s', (id) => {
    expect(snippets(id).some(({ body }) => body.includes('${1'))).toBe(true);
  });
});
