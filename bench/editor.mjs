// Measures the language server over the protocol: `node bench/editor.mjs [--dist DIR] [--only PATTERN]`.
// docs/editor.md says what each figure means. The exit code is 1 if a target is missed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { CancellationTokenSource } from 'vscode-languageserver';
import { Editor } from '../server/test/lsp/editor.mjs';
import { covariance, KNOB, longLp, longQp, mps, scattered } from './editor-models.mjs';

const { values } = parseArgs({
  options: { dist: { type: 'string', default: 'dist' }, only: { type: 'string', default: '' } },
});
const folder = mkdtempSync(join(tmpdir(), 'quadric-bench-'));
const HOVER_EVERY_MS = 25;

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

function row(name, value, unit, target) {
  const verdict = target === undefined ? '' : `  target ${target}${value > target ? '  MISSED' : ''}`;
  if (value > target) process.exitCode = 1;
  console.log(`${name.padEnd(58)}${value.toFixed(1).padStart(9)} ${unit.padEnd(2)}${verdict}`);
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Opens a model in a new server that has no debounce, and waits until the server has gone quiet. */
async function withModel({ name, text, files = {} }, work) {
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  const options = { settings: { diagnostics: { delay: 0 } }, initializationOptions: { ownsCommands: true } };
  const editor = await Editor.start([resolve(values.dist, 'server.js')], options);
  const uri = pathToFileURL(join(folder, name)).href;
  await editor.open(uri, text);
  const errors = (await editor.checked(uri)).filter(({ severity }) => severity <= 2);
  if (errors.length > 0) throw new Error(`${name}: ${errors[0].message}`);
  await pause(2000);

  const range = editor.rangeOf(uri, KNOB);
  let version = 1;
  // The editor's own copy is not updated: for a large text that would add to the time.
  const edit = async () => {
    const contentChanges = [{ range, text: (1 + (++version % 900) / 1000).toFixed(3) }];
    await editor.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    await editor.until(() => editor.diagnostics.get(uri).version === version);
    editor.received = [];
  };
  try {
    return await work({ editor, uri, edit });
  } finally {
    await editor.stop();
  }
}

/** The median time from an edit to its diagnostics, and the slowest of the hovers that are asked all the while. */
function editing(model, edits) {
  return withModel(model, async ({ editor, uri, edit }) => {
    const positions = ['cost', 'x'].map((part) => editor.rangeOf(uri, part).start);
    const [times, hovers] = [[], []];
    const ask = (position) => timed(async () => (await editor.ask('hover', uri, { position })).contents);
    const timer = setInterval(() => hovers.push(ask(positions[hovers.length % 2])), HOVER_EVERY_MS);
    for (let k = 0; k < edits; k++) {
      times.push(await timed(edit));
      // As VS Code does after each pause in the typing.
      await Promise.all(['foldingRange', 'documentSymbol', 'codeLens'].map((method) => editor.ask(method, uri)));
    }
    clearInterval(timer);
    return { time: median(times), hover: Math.max(...(await Promise.all(hovers))) };
  });
}

/** `make` gives a model of the size, and `other` is ten times as large or as small. */
async function editFigures(title, make, size, other, target) {
  const edits = target < 100 ? 31 : 7;
  const own = await editing(make(size), edits);
  row(`${title}: edit to diagnostics`, own.time, 'ms', target);
  row(`${title}: slowest hover meanwhile`, own.hover, 'ms', 100);
  const times = [own.time, (await editing(make(other), edits)).time];
  row(`${title}: cost of ten times the size`, other > size ? times[1] / times[0] : times[0] / times[1], '×', 15);
}

const residentMegabytes = ({ process: { pid } }) =>
  Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;

/** Resident memory rises and falls with garbage collection, so each stretch of edits counts by its median. */
async function memoryFigures({ editor, uri, edit }) {
  const position = editor.rangeOf(uri, 'cost').start;
  const samples = [];
  for (let k = 1; k <= 1200; k++) {
    await edit();
    await editor.ask('hover', uri, { position });
    if (k > 200 && k % 20 === 0) samples.push(residentMegabytes(editor));
  }
  const [early, late] = [samples.slice(0, 10), samples.slice(-10)].map(median);
  row('memory: of the server, after 200 edits', early, 'MB');
  row('memory: growth over 1,000 more edits', 100 * (late / early - 1), '%', 15);
}

async function solveFigures(title, { editor, uri, edit }) {
  const times = [];
  for (let run = 0; run < 101; run++) {
    await edit();
    await pause(20);
    const start = performance.now();
    const { status } = await editor.request('quadric/solve', { uri, run });
    times.push(performance.now() - start);
    if (status !== 'optimal') throw new Error(`The solve ended as ${status}.`);
  }
  row(`${title}: the first solve`, times[0], 'ms');
  row(`${title}: a warm solve`, median(times), 'ms', 5);
}

async function cancelFigures({ editor, uri }) {
  const source = new CancellationTokenSource();
  const solving = editor.request('quadric/solve', { uri, run: 1 }, source.token);
  await editor.until(() => editor.sent('quadric/progress').some(({ iterations }) => iterations.length > 0));
  await pause(100);
  source.cancel();
  row('cancel: in the middle of a factorisation', await timed(() => solving), 'ms', 500);
}

const SUITES = {
  qp: () => editFigures('1,000 lines of .qp', longQp, 1000, 10_000, 50),
  lp: () => editFigures('1,000 lines of LP', longLp, 1000, 10_000, 50),
  covariance: () => editFigures('500 × 500 covariance', covariance, 500, 158, 1000),
  mps: () => editFigures('10 MB of MPS', mps, 10e6, 1e6, 1000),
  memory: () => withModel(longQp(1000), memoryFigures),
  solve: async () => {
    await withModel(longLp(25), (session) => solveFigures('ten variables in LP', session));
    await withModel(covariance(10), (session) => solveFigures('ten variables in .qp, with a CSV file', session));
  },
  cancel: () => withModel(scattered(12_000), cancelFigures),
};

try {
  for (const [name, run] of Object.entries(SUITES)) if (new RegExp(values.only).test(name)) await run();
} finally {
  rmSync(folder, { recursive: true });
}
