// Each solver runs in a new process, and gives { status, objective, iterations, seconds, peakBytes }.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const python = process.env.PEER_PYTHON ?? 'python3';

function resultOf(command, args, { timeout }) {
  const run = spawnSync(command, args, {
    stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
    maxBuffer: 2 ** 30,
    timeout: 1000 * timeout,
    killSignal: 'SIGKILL',
  });
  if (run.error) return { status: run.error.code === 'ETIMEDOUT' ? 'timed out' : run.error.code };
  try {
    return {
      peakBytes: Number(run.output[3]),
      ...JSON.parse(run.stdout),
      variables: undefined,
      constraints: undefined,
    };
  } catch {
    return { status: `failed (${run.signal ?? `exit ${run.status}`})` };
  }
}

const nodeResultOf = (args, options) => resultOf(process.execPath, ['-r', here('peak-memory.cjs'), ...args], options);

/** Every typed array of a problem, by its path: `A.start`, `lower`. */
export function arraysOf(object, prefix = '') {
  return Object.entries(object).flatMap(([key, value]) => {
    if (ArrayBuffer.isView(value)) return [[prefix + key, value]];
    return typeof value === 'object' ? arraysOf(value, `${prefix}${key}.`) : [];
  });
}

// `prepare` hands a solver the model in a form that it reads, and returns the function that runs it once.

export const quadric = {
  name: 'Quadric',
  prepare({ path }, options, flags = []) {
    const threads = options.threads ? ['--threads', options.threads] : [];
    const args = [join(options.dist, 'quadric.js'), 'solve', path, '--json', '--quiet', ...threads, ...flags];
    return () => nodeResultOf(args, options);
  },
};

export const clarabel = {
  name: 'Clarabel',
  whyMissing: () =>
    spawnSync(python, ['-c', 'import clarabel, scipy']).status !== 0 &&
    'PEER_PYTHON must name a Python that has the packages clarabel and scipy',
  prepare({ model: { problem } }, options) {
    const folder = join(options.scratch, 'clarabel');
    const { n, m, sense, constant } = problem;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'problem.json'), JSON.stringify({ n, m, sense, constant }));
    for (const [name, array] of arraysOf(problem)) writeFileSync(join(folder, name), array);
    return () => resultOf(python, [here('run_clarabel.py'), folder], options);
  },
};

export const highs = {
  name: 'HiGHS',
  whyMissing: () =>
    spawnSync(process.execPath, ['-e', 'require("highs")'], { cwd: here('.') }).status !== 0 &&
    'the npm package highs is not installed',
  prepare({ model }, options) {
    if (model.problem.rowQ.value.length > 0) return () => ({ status: 'no quadratic rows', skipped: true });
    const path = join(options.scratch, 'highs.mps');
    writeFileSync(path, options.library.writeModel(model, 'mps').text);
    return () => nodeResultOf([here('highs.mjs'), path], options);
  },
  read: (path, options) => nodeResultOf([here('highs.mjs'), path, '--read-only'], options),
};
