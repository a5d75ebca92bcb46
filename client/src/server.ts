import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { InitializationOptions, Requests, ServerNotifications } from '../../server/src/lsp/messages';
import { linkToSection, manualOf } from './manual';
import { MODEL_DOCUMENTS } from './models';

/** The language server, with Quadric's own messages typed. */
export class Server {
  private readonly client: LanguageClient;

  constructor(context: vscode.ExtensionContext) {
    const initializationOptions = (): InitializationOptions => ({
      trusted: vscode.workspace.isTrusted,
      documentation: manualOf(context).toString(),
      ownsCommands: true,
    });
    this.client = new LanguageClient(
      'quadric',
      'Quadric',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: MODEL_DOCUMENTS,
        initializationOptions,
        synchronize: { configurationSection: 'quadric' },
        middleware: { handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToSection)) },
      },
    );
    context.subscriptions.push(
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.client.sendNotification('quadric/trust', { trusted: true })),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.dispose();
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** A method has one listener. */
  on<Method extends keyof ServerNotifications>(
    method: Method,
    listener: (params: ServerNotifications[Method]) => void,
  ): vscode.Disposable {
    return this.client.onNotification(method, listener);
  }
}
