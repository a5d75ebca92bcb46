// `node highs.mjs FILE [--read-only]`: HiGHS from npm on an LP or MPS file, with its result in the form of ours.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import loadHighs from 'highs';

const [path, readOnly] = process.argv.slice(2);
const highs = await loadHighs();
const model = highs.createModel();
model.options.set('output_flag', false);

const start = performance.now();
model.readModel({ format: extname(path).slice(1), data: readFileSync(path) });
const readAt = performance.now();
try {
  if (!readOnly) model.run();
} catch (error) {
  // The model's status names the failure.
  if (error.name !== 'HighsError') throw error;
}
const seconds = { read: (readAt - start) / 1000, solve: (performance.now() - readAt) / 1000 };

const [status] = Object.entries(highs.constants.modelStatus).find(([, code]) => code === model.getModelStatus());
const count = (method) => Math.max(0, Number(model.info.get(`${method}_iteration_count`)));
const iterations = count('simplex') + count('ipm') + count('qp');
console.log(JSON.stringify({ status, objective: model.getObjectiveValue(), iterations, seconds }));
