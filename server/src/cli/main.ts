import { EXIT } from './exit';
import { runCommand } from './program';
import { stderr } from './streams';

runCommand(process.argv.slice(2)).then(
  // An interrupted solve may leave threads waiting, so the process is ended rather than left to end.
  (exitCode) => exitCode !== undefined && process.exit(exitCode),
  (error: unknown) => {
    stderr.writeLines([`error: Quadric failed: ${error instanceof Error ? error.stack : String(error)}`]);
    process.exit(EXIT.fault);
  },
);
