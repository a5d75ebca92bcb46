import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import type { Result } from './view-messages';

export interface StoredResult {
  result: Result;
  /** The digest of the text that was solved, if that was open in an editor. */
  solvedText?: string;
}

export const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Keeps one panel's result in the extension's storage, for the panel to show again after a window reload. */
export class ResultStore {
  private readonly file: vscode.Uri;
  private pending: Promise<unknown> = Promise.resolve();

  constructor(context: vscode.ExtensionContext, model: vscode.Uri) {
    const folder = context.storageUri ?? context.globalStorageUri;
    this.file = vscode.Uri.joinPath(folder, 'results', `${digest(model.toString())}.json`);
  }

  load(): Promise<StoredResult | undefined> {
    return this.inTurn(async () => JSON.parse(new TextDecoder().decode(await vscode.workspace.fs.readFile(this.file))));
  }

  save(stored: StoredResult): void {
    void this.inTurn(() => vscode.workspace.fs.writeFile(this.file, Buffer.from(JSON.stringify(stored))));
  }

  forget(): void {
    void this.inTurn(() => vscode.workspace.fs.delete(this.file));
  }

  /** A failure is not reported: all that it costs is a panel that offers to solve again. */
  private inTurn<T>(action: () => PromiseLike<T>): Promise<T | undefined> {
    const outcome = this.pending.then(action).catch(() => undefined);
    this.pending = outcome;
    return outcome;
  }
}
