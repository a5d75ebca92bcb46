// Installs what is missing. It runs before any package is there, so it imports only from Node.
// All its output goes to standard error, and there is none when there is nothing to do.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const WINDOWS = process.platform === 'win32';

/** Debian's name for each system package that the tests use, and how to tell that it is there. */
const SYSTEM_PACKAGES = {
  chromium: () => Boolean(process.env.CHROMIUM) || ['chromium', 'chromium-browser', 'google-chrome'].some(isOnPath),
  ripgrep: () => isOnPath('rg'),
  'fonts-dejavu-core': () => process.platform !== 'linux' || hasFonts(),
  'glpk-utils': () => isOnPath('glpsol'),
};

export function isOnPath(command) {
  const endings = WINDOWS ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.some((folder) => endings.some((ending) => existsSync(join(folder, command + ending))));
}

function hasFonts() {
  return existsSync('/usr/share/fonts/truetype/dejavu') || spawnSync('fc-list').stdout?.length > 0;
}

/** Runs a command in the project's root, and throws unless it succeeds. */
export function run(command, args, options = {}) {
  // On Windows, npm is a batch file, which only a shell can start.
  const shell = WINDOWS && command === 'npm';
  const { status, signal, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, ...options });
  if (status !== 0)
    throw new Error(`${[command, ...args].join(' ')} failed: ${error?.message ?? signal ?? `exit code ${status}`}`);
}

/** Whether every package that the lockfile requires is installed, in the version that it gives. */
export function hasPackages(folder = root) {
  const readJson = (path) => JSON.parse(readFileSync(join(folder, path), 'utf8'));
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (!path || optional) return true;
    return existsSync(join(folder, path, 'package.json')) && readJson(join(path, 'package.json')).version === version;
  });
}

/** Installs the npm packages if any is missing or stale. It builds nothing. */
export function ensurePackages() {
  if (hasPackages()) return;
  console.error('Installing the npm packages…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { stdio: ['ignore', 2, 2] });
}

/** Installs the missing ones of the named system packages, as root with apt. Otherwise it throws what to install. */
export function ensureSystemPackages(names = Object.keys(SYSTEM_PACKAGES)) {
  const missing = names.filter((name) => !SYSTEM_PACKAGES[name]());
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || !isOnPath('apt-get')) {
    throw new Error(
      `These system packages are missing: ${missing.join(', ')}. On Debian, install them with\n\n` +
        `  sudo apt-get install ${missing.join(' ')}\n\n` +
        'Elsewhere, install their equivalents. The variable CHROMIUM may name any Chromium or Chrome.',
    );
  }
  console.error(`Installing ${missing.join(', ')}…`);
  const options = { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  try {
    run('apt-get', ['update', '-qq'], options);
  } catch (error) {
    // One unreachable source fails the update, though the others may hold all that is needed.
    console.error(error.message);
  }
  run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...missing], options);
}
