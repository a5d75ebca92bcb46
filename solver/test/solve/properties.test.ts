import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectInfeasible, expectOptimal, expectUnbounded, solveDense } from './dense';
import { negated, permuted, plantedConflict, plantedOptimum, plantedRay, rescaled, withNamedSums } from './planted';

const forSeeds = (check) => fc.assert(fc.property(fc.noShrink(fc.nat()), check), { seed: 1, numRuns: 200 });

const CHANGES = {
  'as built': (model) => model,
  permuted,
  negated,
  'with its squared sums named': withNamedSums,
  'in other units': (model, seed) => rescaled(model, seed, 1),
  'with coefficients over 16 orders of magnitude': (model, seed) => rescaled(model, seed, 4),
};

describe.each(Object.entries(CHANGES))('a model %s', (_, change) => {
  test.each([false, true])('keeps its planted optimum (quadratic rows: %s)', (quadraticRows) => {
    forSeeds((seed) => {
      const { model, objective } = plantedOptimum(seed, { quadraticRows });
      const changed = change(model, seed);
      const solution = solveDense(changed);
      expectOptimal(changed, solution);
      const error = solution.objective - (changed.sense ? -objective : objective);
      expect(Math.abs(error)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
    });
  });

  test('with a planted conflict has a certificate', () => {
    forSeeds((seed) => {
      const model = change(plantedConflict(seed, { quadraticRows: false }), seed);
      expectInfeasible(model, solveDense(model));
    });
  });

  test('with a planted conflict beside quadratic rows is infeasible', () => {
    forSeeds((seed) => void expect(solveDense(change(plantedConflict(seed), seed)).status).toBe('infeasible'));
  });

  test.each([false, true])('with a planted ray is unbounded (quadratic rows: %s)', (quadraticRows) => {
    forSeeds((seed) => {
      const model = change(plantedRay(seed, { quadraticRows }), seed);
      expectUnbounded(model, solveDense(model));
    });
  });
});
