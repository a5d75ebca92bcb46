import * as vscode from 'vscode';
import type { ModelStatus } from '../../server/src/lsp/messages';
import { LineTracker, nextResult } from './history';
import { EXPLAIN_FINDING } from './manual';
import { documentOf, fileName } from './models';
import { page } from './page';
import { digest, ResultStore } from './result-store';
import { revealPlace } from './source';
import type { FromView, Iteration, Phase, Report, Result, ToView } from './view-messages';

/** The results of one model. It holds all that the view shows, so the view can be rebuilt at any time. */
export class Panel {
  private readonly store: ResultStore;
  private result?: Result;
  private running?: { since: number; phase: Phase; iterations: Iteration[] };
  private failure?: string;
  private solvedText?: string;
  private readonly changed = { text: false, data: false };
  private lines = new LineTracker();
  private listening = false;
  private closed = false;

  constructor(
    context: vscode.ExtensionContext,
    readonly model: vscode.Uri,
    private readonly view: vscode.WebviewPanel,
  ) {
    this.store = new ResultStore(context, model);
    const { webview } = view;
    const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
    const served = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    view.title = `Results: ${fileName(model)}`;
    view.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media/file.svg');
    view.onDidDispose(() => this.onClosed());
    webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = page({
      script: served('webview.js'),
      styles: served('webview.css'),
      source: webview.cspSource,
      model: model.toString(),
    });
  }

  get report(): Report | undefined {
    return this.failure === undefined ? this.result?.report : undefined;
  }

  get visible(): boolean {
    return !this.closed && this.view.visible;
  }

  get active(): boolean {
    return this.visible && this.view.active;
  }

  get column(): vscode.ViewColumn | undefined {
    return this.view.viewColumn;
  }

  reveal(column: vscode.ViewColumn): void {
    this.view.reveal(column, true);
  }

  /** Shows again what this panel showed before the window was reloaded. */
  async restore(): Promise<void> {
    const stored = await this.store.load();
    if (!stored || this.running || this.result) return;
    this.result = stored.result;
    this.solvedText = stored.solvedText;
    this.compareText();
    this.replay();
  }

  start(): void {
    const document = documentOf(this.model);
    this.solvedText = document && digest(document.getText());
    this.lines = new LineTracker();
    this.running = { since: Date.now(), phase: 'reading', iterations: [] };
    this.failure = undefined;
    this.post({ kind: 'started', elapsed: 0 });
    this.setChanged({ text: false, data: false });
  }

  advance(phase: Phase, iterations: Iteration[]): void {
    this.running &&= { ...this.running, phase, iterations: this.running.iterations.concat(iterations) };
    this.post({ kind: 'progress', phase, iterations });
  }

  finish(report: Report): void {
    if (this.closed) return;
    this.running = undefined;
    this.result = nextResult(this.result, report);
    this.post({ kind: 'result', result: this.result });
    this.store.save({ result: this.result, solvedText: this.solvedText });
  }

  fail(message: string): void {
    this.running = undefined;
    this.failure = message;
    this.post({ kind: 'failed', message });
    this.store.forget();
  }

  edited({ contentChanges, document }: vscode.TextDocumentChangeEvent): void {
    for (const change of contentChanges) this.lines.record(change);
    // Hashing a large text at every keystroke would be felt, and only an undo back to the saved text is likely to match.
    if (!document.isDirty) this.compareText();
    else if (contentChanges.length > 0) this.setChanged({ text: true });
  }

  /** Marks the result as stale or fresh by comparing the model's text with the one that was solved. */
  compareText(): void {
    const document = documentOf(this.model);
    if (document && this.solvedText) this.setChanged({ text: digest(document.getText()) !== this.solvedText });
  }

  /** The server compares with its last solution, which a running or cancelled solve has not replaced. */
  checked({ dataChanged }: ModelStatus): void {
    if (dataChanged === undefined || this.running || this.report?.status === 'cancelled') return;
    this.setChanged({ data: dataChanged });
  }

  private get stale(): boolean {
    return this.changed.text || this.changed.data;
  }

  private setChanged(changed: Partial<Panel['changed']>): void {
    const wasStale = this.stale;
    Object.assign(this.changed, changed);
    if (this.stale !== wasStale) this.post({ kind: 'stale', stale: this.stale });
  }

  private receive(message: FromView): unknown {
    const run = vscode.commands.executeCommand;
    switch (message.kind) {
      case 'ready':
        this.listening = true;
        return this.replay();
      case 'solve':
        return run('quadric.solve', this.model);
      case 'cancel':
        return run('quadric.cancel', this.model);
      case 'export':
        return run('quadric.exportResults', this.model, message.format);
      case 'explain':
        return run(EXPLAIN_FINDING, message.code);
      case 'settings':
        return run('workbench.action.openSettings', 'quadric.');
      case 'reveal': {
        const { place } = message;
        const moved = place && !place.file ? { ...place, line: this.lines.follow(place.line) } : place;
        return revealPlace(this.model, moved, this.column);
      }
    }
  }

  private replay(): void {
    if (this.running) {
      const { since, phase, iterations } = this.running;
      this.post({ kind: 'started', elapsed: Date.now() - since });
      this.post({ kind: 'progress', phase, iterations });
    } else if (this.failure !== undefined) this.post({ kind: 'failed', message: this.failure });
    else if (this.result) this.post({ kind: 'result', result: this.result });
    this.post({ kind: 'stale', stale: this.stale });
  }

  private post(message: ToView): void {
    if (this.listening && !this.closed) void this.view.webview.postMessage(message);
  }

  private onClosed(): void {
    this.closed = true;
    this.store.forget();
    if (this.running) void vscode.commands.executeCommand('quadric.cancel', this.model);
  }
}
