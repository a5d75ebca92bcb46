import { expect, test } from 'vitest';
import { freeName, isModelPath, withoutExtension } from '../src/file-names';
import { describeTemplate, planCopy } from '../src/templates';

test('models are known by their extension, in any case and compressed or not', () => {
  expect(['a.qp', 'A.QPS.GZ', 'a.b.lp', 'a.csv', 'a.gz', 'lp'].map(isModelPath)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(withoutExtension('v1.2/plan.v2.mps.gz')).toBe('v1.2/plan.v2');
});

test('a free name differs from the taken ones in any letter case', () => {
  expect(freeName('a.qp', ['b.qp'])).toBe('a.qp');
  expect(freeName('a.qp', ['A.QP', 'a-2.qp'])).toBe('a-3.qp');
});

test('a template is described by its first sentence', () => {
  expect(describeTemplate('# A fit of\n# 2.5 things. More.\nvar x;')).toBe('A fit of 2.5 things.');
  expect(describeTemplate('\\ An LP\nMinimize')).toBe('An LP');
  expect(describeTemplate('var x;')).toBe('');
});

test('a copy replaces nothing, and reads its own data', () => {
  const model = (r, c) =>
    `# taken from "the book"\nset A from "${r}";\nparam m {A} from "${r}" column "m";\nparam S from "${c}";`;
  expect(planCopy('p.qp', model('r.csv', 'data/c.csv'), ['p.qp', 'r.csv'])).toEqual({
    name: 'p-2.qp',
    text: model('r-2.csv', 'c.csv'),
    data: new Map([
      ['r.csv', 'r-2.csv'],
      ['data/c.csv', 'c.csv'],
    ]),
  });
});
