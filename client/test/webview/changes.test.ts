import { expect, test } from 'vitest';
import { nextResult } from '../../src/history';
import { findChanges, hasChanged } from '../../webview/logic/changes';
import { optimum } from '../tables';

const after = (...reports) => findChanges(reports.reduce(nextResult, undefined));
const variables = (values) => Object.entries(values).map(([name, value]) => [name, 0, null, value]);
const row = (name, binding) => [name, 0, null, 0, 0, binding];

test('a first solve has nothing to compare with', () => expect(after(optimum(1, []))).toBeUndefined());

test('rows are matched by name', () => {
  const before = optimum(1, variables({ a: 1, ['__proto__']: 2, gone: 3 }), [row('c', 'lower'), row('d', '')]);
  const now = optimum(4, variables({ ['__proto__']: 5, fresh: 1, a: 1 }), [row('c', ''), row('d', 'lower')]);
  const changes = after(before, now);
  expect(changes.objective).toEqual({ before: 1, change: 3 });
  expect(changes.variables).toMatchObject({ values: Float64Array.of(3, NaN, 0), moved: 1, added: 1, removed: 1 });
  expect(changes.constraints).toMatchObject({ nowBinding: [1], noLongerBinding: [0] });
});

test('rounding is no change', () => {
  const changes = after(
    optimum(1, variables({ a: 1e6, b: 0 })),
    optimum(1 + 1e-9, variables({ a: 1e6 + 0.01, b: 1e-9 })),
  );
  expect(changes.objective.change).toBe(0);
  expect(hasChanged(changes.variables)).toBe(false);
});

test('only optima are compared, across any failures between them', () => {
  const cancelled = { ...optimum(99, []), status: 'cancelled' };
  expect(after(optimum(1, []), cancelled)).toBeUndefined();
  expect(after(optimum(1, []), cancelled, { status: 'invalid' }, optimum(3, [])).objective.change).toBe(2);
});
