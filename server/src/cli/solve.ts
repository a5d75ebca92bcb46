import { extname } from 'node:path';
import { jsonPieces } from '../solve/export/json';
import type { ExportFormat, Report, SolveSettings } from '../solve/report';
import { Run, unreadReport } from '../solve/run';
import { EXIT, UsageError } from './exit';
import { diagnosticLine, loadInput, type InputFlags } from './input';
import { unlessInterrupted } from './interrupt';
import { checkFolderOf, save } from './output';
import { ProgressLog } from './progress';
import { stderr, stdout } from './streams';
import { terminalReport } from './terminal-report';

const EXPORT_FORMATS: ExportFormat[] = ['json', 'csv', 'sol'];

export interface SolveFlags extends InputFlags, Omit<SolveSettings, 'nearlyConvexTolerance'> {
  convexityTolerance?: number;
  json?: boolean;
  output?: string;
  quiet?: boolean;
  all?: boolean;
}

export async function solveCommand(path: string, flags: SolveFlags): Promise<number> {
  const output = flags.output === undefined ? undefined : outputOf(flags.output);
  const sources = new Set<string>();
  const report = solveFile(path, flags, sources);
  if (flags.json) stdout.writePieces(jsonPieces(report));
  else stdout.write(terminalReport(report, { path, all: flags.all, paint: stdout.paint }));
  if (output) {
    const { exportReport } = await import('../solve/export');
    save(output.path, exportReport(report, output.format), sources);
  }
  if (report.status !== 'invalid') return report.status === 'optimal' ? EXIT.success : EXIT.refused;
  // The report went to a file or a pipe, where nobody may look.
  const error = report.diagnostics.find(({ severity }) => severity === 'error');
  if (error && !stdout.isTerminal) stderr.writeLines([diagnosticLine(path, error, stderr.paint)]);
  return EXIT.invalid;
}

function outputOf(path: string): { path: string; format: ExportFormat } {
  const format = EXPORT_FORMATS.find((id) => extname(path).toLowerCase() === `.${id}`);
  if (!format) throw new UsageError(`cannot write ${path}: --output needs a name that ends in .json, .csv or .sol`);
  checkFolderOf(path);
  return { path, format };
}

function solveFile(path: string, flags: SolveFlags, sources: Set<string>): Report {
  const started = performance.now();
  const input = loadInput(path, flags, sources);
  if ('failure' in input) return unreadReport(input.failure);
  const log = flags.quiet ? undefined : new ProgressLog(input.text.length);
  const run = new Run(input.text, input.format, {
    read: input.read,
    settings: { ...flags, nearlyConvexTolerance: flags.convexityTolerance },
    started,
    onPhase: log?.onPhase,
    onIteration: log?.onIteration,
  });
  const report = unlessInterrupted(() => run.complete()) ?? run.report();
  log?.flush();
  return report;
}
