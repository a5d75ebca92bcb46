// Builds dist/. `--only quadric,server` picks bundles, and `--out DIR` puts them elsewhere.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildCommandLine } from './build-cli.mjs';
import { buildKernels } from './build-kernels.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({ options: { only: { type: 'string' }, out: { type: 'string', default: 'dist' } } });
const wanted = (name) => values.only?.split(',').includes(name) ?? true;

const shared = { absWorkingDir: root, outdir: resolve(root, values.out), bundle: true, logLevel: 'warning' };
const node = { platform: 'node', target: 'node20', format: 'cjs' };
const BUNDLES = {
  library: { ...node, entry: 'server/src/library.ts' },
  server: { ...node, entry: 'server/src/lsp/main.ts' },
  worker: { ...node, entry: 'server/src/lsp/worker.ts' },
  extension: { ...node, entry: 'client/src/extension.ts', external: ['vscode'] },
  webview: { entry: 'client/webview/main.tsx', target: 'es2022', minify: true, loader: { '.ttf': 'file' } },
};

await buildKernels();
if (wanted('quadric')) await buildCommandLine({ ...shared, ...node });
for (const [name, { entry, ...options }] of Object.entries(BUNDLES)) {
  if (wanted(name)) await build({ ...shared, ...options, entryPoints: { [name]: entry } });
}
if (wanted('types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const args = [tsc, '-p', 'tsconfig.types.json', '--outDir', `${values.out}/types`];
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}
