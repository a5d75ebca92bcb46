import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** An empty folder that is removed after the tests of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'quadric-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function buildInto(folder, bundles) {
  execFileSync(process.execPath, ['scripts/build.mjs', '--only', bundles, '--out', folder]);
}
