// The script that `quadric` names. The build puts the program, main.ts, in a comment on its last line, so that V8 can
// take the bytecode from a cache and parse nothing. Without a cache that suits this Node, it is compiled as usual.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Given by the build. It ties the cache to this very program, which V8 itself does not check. */
declare const PROGRAM_HASH: string;

const cache = join(__dirname, `quadric-${PROGRAM_HASH}-${process.version}-${process.arch}.cache`);

function cachedBytecode(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

const self = readFileSync(__filename);
const program = self.toString('latin1', self.indexOf('\n//(function') + '\n//'.length);
const script = new Script(program, { filename: 'quadric', cachedData: cachedBytecode() });

// Only the build asks for this. The cache gains each function that the run has compiled.
if (process.env.QUADRIC_WRITE_CACHE) {
  process.on('exit', () => {
    writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    renameSync(`${cache}.${process.pid}`, cache);
  });
}

script.runInThisContext()(require, __filename, __dirname);
