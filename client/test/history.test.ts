import { expect, test } from 'vitest';
import { LineTracker } from '../src/history';

/** Where lines 1 to 5 are after the edits, each [start line, end line, end character, text] with lines from 0. */
function follow(...edits) {
  const lines = new LineTracker();
  for (const [start, end, character, text] of edits) {
    lines.record({ range: { start: { line: start }, end: { line: end, character } }, text });
  }
  return [1, 2, 3, 4, 5].map((line) => lines.follow(line));
}

test.each([
  ['typing within a line', [[2, 2, 4, 'x']], [1, 2, 3, 4, 5]],
  ['a new line above', [[2, 2, 0, 'note\n']], [1, 2, 4, 5, 6]],
  ['Enter at the end of a line', [[2, 2, 9, '\r\n']], [1, 2, 3, 5, 6]],
  ['deleting two lines', [[1, 3, 0, '']], [1, 2, 2, 2, 3]],
  [
    'an edit and its undoing',
    [
      [0, 0, 0, '\n\n'],
      [0, 2, 0, ''],
    ],
    [1, 2, 3, 4, 5],
  ],
])('%s', (_, edits, lines) => expect(follow(...edits)).toEqual(lines));
