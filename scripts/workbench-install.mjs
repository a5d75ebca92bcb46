// Installs code-server, which is VS Code's own workbench served to a browser, into workbench/.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root, run } from './setup.mjs';
import { onPath } from './workbench-desktop.mjs';

export const WORKBENCH = path.join(root, 'workbench');

const CODE_SERVER = path.join(WORKBENCH, 'node_modules/code-server');
const VSCODE = path.join(CODE_SERVER, 'lib/vscode');
const STAMP = path.join(WORKBENCH, 'node_modules/.installed');

/** The packages' own install scripts are skipped: they download binaries or need a compiler, and none is essential. */
function npm(cwd, ...args) {
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', [...args, ...flags], { cwd, stdio: ['ignore', 2, 2] });
}

function link(target, name) {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.rmSync(name, { force: true });
  fs.symlinkSync(target, name);
}

/** Installs the workbench unless it is there and up to date, and gives the path of its script. */
export function installWorkbench() {
  if (process.platform === 'win32') {
    throw new Error('The browser workbench does not run on Windows. Install VS Code, with `code` on the PATH.');
  }
  const lockfile = fs.readFileSync(path.join(WORKBENCH, 'package-lock.json'));
  const version = createHash('sha256').update(lockfile).digest('hex');
  if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== version) {
    console.error('Installing the browser workbench (code-server, about 300 MB)…');
    npm(WORKBENCH, 'ci');
    npm(VSCODE, 'install', '--omit=dev');
    link('node_modules', path.join(VSCODE, 'node_modules.asar'));
    fs.writeFileSync(STAMP, version);
  }
  // Searching for files and text needs ripgrep. All else works without it.
  const ripgrep = onPath('rg');
  const bundled = path.join(VSCODE, 'node_modules/@vscode/ripgrep/bin/rg');
  if (ripgrep && !fs.existsSync(bundled)) link(ripgrep, bundled);
  return path.join(CODE_SERVER, 'out/node/entry.js');
}
