import * as vscode from 'vscode';
import type { Iteration, Phase } from '../../server/src/lsp/messages';
import { fileName } from './models';
import type { Panel } from './panel';
import { describeProgress, plain } from './wording';

/** A solve shorter than this would only make the indicator flash. */
const QUIET_MILLISECONDS = 400;

/** VS Code's own progress indicator for a solve: in the status bar while its panel shows, otherwise a notification. */
export class SolveProgress implements vscode.Disposable {
  private readonly timer: NodeJS.Timeout;
  private message = describeProgress('reading');
  private indicator?: vscode.Progress<{ message: string }>;
  private close?: () => void;

  constructor(panel: Panel, cancellation: vscode.CancellationTokenSource) {
    this.timer = setTimeout(() => this.show(panel, cancellation), QUIET_MILLISECONDS);
  }

  report(phase: Phase, last?: Iteration): void {
    this.message = describeProgress(phase, last);
    this.indicator?.report({ message: this.message });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.close?.();
  }

  private show(panel: Panel, cancellation: vscode.CancellationTokenSource): void {
    const location = panel.visible ? vscode.ProgressLocation.Window : vscode.ProgressLocation.Notification;
    const title = plain(fileName(panel.model));
    const closed = new Promise<void>((resolve) => (this.close = resolve));
    void vscode.window.withProgress({ location, title, cancellable: true }, (indicator, token) => {
      this.indicator = indicator;
      indicator.report({ message: this.message });
      token.onCancellationRequested(() => cancellation.cancel());
      return closed;
    });
  }
}
