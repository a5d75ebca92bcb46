import { expect, test } from 'vitest';
import { readModel, solveModel } from '../../server/src/library';
import { FAMILIES, generate } from '../families.mjs';
import { geometricMean, turnAbout } from '../figures.mjs';
import { judge, ratiosTo } from '../race.mjs';

const optimum = (objective, solve = 1) => ({ status: 'optimal', objective, seconds: { solve } });

test.each(FAMILIES)('the family %s is the same on every run, and has an optimum', (family) => {
  const text = generate(family, 0.03);
  expect(generate(family, 0.03)).toBe(text);
  expect(solveModel(readModel(text, 'lp')).status).toBe('optimal');
});

test('an answer is right if it agrees with the reference, or else with the first optimum', () => {
  const results = [{ status: 'timed out' }, optimum(100), optimum(100.0001), optimum(101)];
  expect(judge(results).map(({ right }) => right)).toEqual([false, true, true, false]);
  expect(judge(results, optimum(101)).map(({ right }) => right)).toEqual([false, false, false, true]);
});

test('only right answers that take the peer a noticeable time are compared', () => {
  const row = (name, ...results) => ({ name, results: judge(results, optimum(0)) });
  const rows = [
    row('a', optimum(0, 1), optimum(0, 4)),
    row('b', optimum(1), optimum(0)),
    row('c', optimum(0), optimum(0, 0.01)),
  ];
  expect(ratiosTo(1, rows)).toEqual([{ name: 'a', ratio: 0.25 }]);
  expect(geometricMean([0.25, 1])).toBeCloseTo(0.5, 12);
});

test('runs take turns', () => {
  let turn = 0;
  expect(turnAbout([() => turn++, () => turn++], 2)).toEqual([
    [0, 2],
    [1, 3],
  ]);
});
