// What the extension and the results view say to each other. Types only: the webview imports this file.
import type { ExportFormat, Iteration, Phase, Report, Table } from '../../server/src/lsp/messages';

export type * from '../../server/src/lsp/messages';

export type BaselineTable = Pick<Table, 'name' | 'value' | 'binding'>;

/** The last optimum before the present report, to show what changed. */
export interface Baseline {
  objective: number;
  variables: BaselineTable;
  constraints: BaselineTable;
}

export interface Result {
  report: Report;
  baseline?: Baseline;
}

export type ToView =
  /** `elapsed` is in milliseconds, and says how long the solve has been running already. */
  | { kind: 'started'; elapsed: number }
  /** `iterations` holds those since the last message. */
  | { kind: 'progress'; phase: Phase; iterations: Iteration[] }
  | { kind: 'result'; result: Result }
  | { kind: 'failed'; message: string }
  /** Whether the model's text differs from the one that was solved. */
  | { kind: 'stale'; stale: boolean };

/** A place in the model, or in one of its data files. Lines and columns count from 1. */
export interface Place {
  line: number;
  column?: number;
  file?: string;
}

export type FromView =
  | { kind: 'ready' }
  | { kind: 'solve' }
  | { kind: 'cancel' }
  | { kind: 'settings' }
  | { kind: 'explain'; code: string }
  | { kind: 'export'; format: ExportFormat }
  | { kind: 'reveal'; place?: Place };

/** What VS Code keeps of a panel over a window reload. The result itself is too large for that, and goes to a file. */
export interface ViewState {
  model: string;
  /** The sections that the user has folded or unfolded, by title. */
  open?: Record<string, boolean>;
}
