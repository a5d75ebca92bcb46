import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from './exit';
import { causeOf, writeWhole } from './files';

/** Fails now, and not after a long solve, if the file's folder is missing. */
export function checkFolderOf(path: string): void {
  explainingFailure(path, () => accessSync(dirname(path), constants.F_OK));
}

export function save(path: string, content: string | Uint8Array): void {
  explainingFailure(path, () => writeWhole(path, content));
}

function explainingFailure(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
