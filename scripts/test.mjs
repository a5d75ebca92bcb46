// `npm test`: installs what is missing and runs every check. `npm test -- lint unit` runs only those steps.
import { ensurePackages, ensureSystemPackages, run } from './setup.mjs';

const node = (...args) => run(process.execPath, args);
const vitest = (...args) => node('node_modules/vitest/vitest.mjs', 'run', ...args);

const STEPS = {
  typecheck: () => run('npm', ['run', '--silent', 'typecheck']),
  lint: () => run('npm', ['run', '--silent', 'lint']),
  unit: () => vitest(),
  installed: () => node('--test', '--test-reporter=spec', 'scripts/test/installed.mjs'),
  host: () => node('scripts/host-tests.mjs'),
  browser: () => {
    node('scripts/package.mjs', '--no-build');
    vitest('--config', 'client/test/browser/vitest.config.mjs');
  },
};

const outcomes = [];

/** Runs a step and notes how it went. A failure does not stop the steps after it. */
function attempt(name, step) {
  console.log(`\n== ${name}`);
  const start = performance.now();
  let failure;
  try {
    step();
  } catch (error) {
    failure = error.message;
    console.error(failure);
  }
  outcomes.push({ name, failure, seconds: (performance.now() - start) / 1000 });
  return failure === undefined;
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STEPS);
if (!chosen.every((name) => Object.hasOwn(STEPS, name))) {
  console.error(`Usage: npm test -- [${Object.keys(STEPS).join('] [')}]`);
  process.exit(2);
}

if (chosen.includes('host') || chosen.includes('browser')) attempt('system packages', ensureSystemPackages);
if (attempt('npm packages', ensurePackages) && attempt('build', () => node('scripts/build.mjs'))) {
  for (const name of chosen) attempt(name, STEPS[name]);
}

console.log();
for (const { name, failure, seconds } of outcomes) {
  console.log(`${failure ? 'FAILED' : 'passed'}  ${name.padEnd(16)}${seconds.toFixed(0).padStart(4)} s`);
}
const failures = outcomes.filter(({ failure }) => failure);
for (const { failure } of failures) console.error(`\n${failure}`);
process.exitCode = failures.length > 0 ? 1 : 0;
