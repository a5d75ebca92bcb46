import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../server/test/cli/build';
import { hasPackages, run } from '../setup.mjs';

const folder = scratchFolder();

test('the packages are there once each required one is, in the version of the lockfile', () => {
  const packages = {
    '': {},
    'node_modules/a': { version: '2.0.0' },
    'node_modules/b': { version: '1.0.0', optional: true },
  };
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify({ packages }));
  expect(hasPackages(folder)).toBe(false);
  mkdirSync(join(folder, 'node_modules/a'), { recursive: true });
  for (const version of ['1.0.0', '2.0.0']) {
    writeFileSync(join(folder, 'node_modules/a/package.json'), JSON.stringify({ version }));
    expect(hasPackages(folder)).toBe(version === '2.0.0');
  }
});

test('a command that fails is an error', () => {
  expect(() => run(process.execPath, ['-e', 'process.exit(4)'])).toThrow('exit code 4');
});
