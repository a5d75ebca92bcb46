// Builds dist/. `--only quadric,server` picks bundles, and `--out DIR` puts them elsewhere.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({ options: { only: { type: 'string' }, out: { type: 'string', default: 'dist' } } });
const wanted = (name) => values.only?.split(',').includes(name) ?? true;

const node = { platform: 'node', target: 'node20', format: 'cjs' };
const BUNDLES = {
  quadric: { ...node, entry: 'server/src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  library: { ...node, entry: 'server/src/library.ts' },
  server: { ...node, entry: 'server/src/lsp/main.ts' },
  worker: { ...node, entry: 'server/src/lsp/worker.ts' },
  extension: { ...node, entry: 'client/src/extension.ts', external: ['vscode'] },
  webview: { entry: 'client/webview/main.tsx', target: 'es2022', minify: true, loader: { '.ttf': 'file' } },
};

await buildKernels();
for (const [name, { entry, ...options }] of Object.entries(BUNDLES)) {
  if (!wanted(name)) continue;
  const entryPoints = { [name]: entry };
  await build({ absWorkingDir: root, entryPoints, outdir: values.out, bundle: true, logLevel: 'warning', ...options });
}
if (wanted('types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const args = [tsc, '-p', 'tsconfig.types.json', '--outDir', `${values.out}/types`];
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}
