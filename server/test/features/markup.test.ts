import { expect, test } from 'vitest';
import { aligned, toMarkdown, toPlainText, withoutLinks } from '../../src/features/markup';
import { check } from './check';

const NAMES = [
  '<img/src=x/onerror=alert(1)>',
  '[run](command:workbench.action.quit)',
  '![](http://example.com/a.png)',
  '**bold**_x_~~y~~',
  '`a```b',
  'a$(zap)&amp;',
  'www.example.com',
];

/** What Markdown would act on: all but fenced blocks, code spans and escaped characters. */
const active = (markdown) =>
  markdown.replace(/^(`{3,})[\w-]*\n[^]*?\n\1$/gm, '').replace(/\\.|(`+)(?!`).*?[^`]\1(?!`)/g, '');

test.each(NAMES)('%s stays text in a hover, as a name and as a comment', (name) => {
  const text = `NAME\nROWS\n N f\n* ${name}\n L ‸${name}\nCOLUMNS\n ${name} f -1 ${name} 1\nRHS\n r ${name} 1\nQCMATRIX ${name}\n ${name} ${name} 1\nENDATA\n`;
  const model = check('mps', text);
  expect(model.checked.model.rowNames).toEqual([name]);
  const blocks = model.hoverBlocks({ report: model.solve(), stale: false });
  expect(toPlainText(blocks)).toContain(`constraint ${name}: `);
  const markup = active(toMarkdown(blocks)).replace('**strictly convex**', '').replace('**Solution:**', '');
  expect(markup).not.toMatch(/[<>[\]*_`~$&]|:\/|www\./);
});

test.each([
  [['[a](b)'], '\\[a\\](b)'],
  [['# a\n\n<b>'], '\\# a \\<b\\>'],
  [['1. a'], '1\\. a'],
  [['- a'], '\\- a'],
  [['0.5, a - b'], '0.5, a - b'],
  [[{ code: 'a`b' }], '`` a`b ``'],
  [[{ strong: '*' }], '**\\***'],
  [{ lines: ['```', 'x'] }, '````text\n```\nx\n````'],
])('%j is written as %s', (block, markdown) => expect(toMarkdown([block])).toBe(markdown));

test('a message holds no link and no control character', () => {
  expect(withoutLinks('[a](command:b)\u001b')).toBe('[a]\u200b(command:b)\\u001b');
});

test('a table is aligned', () => {
  expect(
    aligned([
      ['a', '1'],
      ['long', '100'],
    ]),
  ).toEqual(['a       1', 'long  100']);
});
