// `npm start` installs and builds what is missing, and opens the examples in an editor that has the extension.
// `npm start -- ARGUMENTS` runs the command line instead. Until the packages are installed, only Node can be imported.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { ensurePackages, root, run } from './setup.mjs';
import { codeCommand } from './workbench-desktop.mjs';
import { WORKBENCH } from './workbench-install.mjs';
import { folderUrl, startWorkbench } from './workbench-server.mjs';

const SOURCES = ['solver/src', 'solver/kernels', 'server/src', 'client/src', 'client/webview'];
const EXAMPLES = path.join(root, 'examples');
/** The browser remembers open tabs by address, so the same port is taken whenever it is free. */
const USUAL_PORT = 8765;

const node = (...args) => run(process.execPath, args, { stdio: ['ignore', 2, 2] });
const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function ensureBuilt(...bundles) {
  const inputs = SOURCES.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((file) => path.join(folder, file)),
  );
  const newest = Math.max(...[...inputs, 'package.json', 'package-lock.json'].map(modified));
  const stale = bundles.filter((name) => modified(`dist/${name}.js`) < newest);
  if (stale.length === 0) return;
  console.error('Building…');
  node('scripts/build.mjs', '--only', stale.join());
}

function runCommandLine(args) {
  ensureBuilt('quadric');
  // npm runs scripts in the project's root, but the user's paths are relative to where they typed the command.
  const options = { cwd: process.env.INIT_CWD, stdio: 'inherit' };
  process.exitCode = spawnSync(process.execPath, [path.join(root, 'dist/quadric.js'), ...args], options).status ?? 1;
}

function openDesktop(code) {
  const words = [code, '--new-window', `--extensionDevelopmentPath=${path.resolve(root)}`, EXAMPLES];
  // On Windows the command is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const [command, ...args] = shell ? words.map((word) => `"${word}"`) : words;
  run(command, args, { shell });
  console.log('Opened the examples in VS Code. Open portfolio.qp, and click Solve above its objective.');
}

async function isFree(port) {
  const probe = net.createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
    await once(probe.close(), 'close');
    return true;
  } catch {
    return false;
  }
}

async function serveWorkbench() {
  const profile = path.join(WORKBENCH, 'profile');
  const vsix = path.join(profile, 'quadric.vsix');
  fs.mkdirSync(profile, { recursive: true, mode: 0o700 });
  run(process.execPath, ['scripts/package.mjs', '--no-build', '--out', vsix], { stdio: ['ignore', 'ignore', 2] });
  const port = Number(process.env.PORT ?? ((await isFree(USUAL_PORT)) ? USUAL_PORT : 0));
  const settings = {
    'git.openRepositoryInParentFolders': 'never',
    // Quadric works in Restricted Mode, so there is no need to ask for trust.
    'security.workspace.trust.startupPrompt': 'never',
    'security.workspace.trust.banner': 'never',
  };
  const { url, password, log, closed } = await startWorkbench({ profile, vsix, port, settings });
  console.log(`\nQuadric is running. Press Ctrl+C to stop it.\n`);
  console.log(`  Address:   ${folderUrl(url, EXAMPLES)}\n  Password:  ${password}\n`);
  console.log('Log in, open portfolio.qp, and click Solve above its objective.');
  await closed;
  throw new Error(`The workbench stopped. Its log is ${log}`);
}

try {
  ensurePackages();
  if (process.argv.length > 2) runCommandLine(process.argv.slice(2));
  else {
    ensureBuilt('extension', 'server', 'worker', 'webview');
    const code = codeCommand();
    if (code) openDesktop(code);
    else await serveWorkbench();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
