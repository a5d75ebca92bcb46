// A small editor that drives the built server over the protocol, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** Those of a full editor, such as VS Code. */
export const CAPABILITIES = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, tagSupport: { valueSet: [1] } },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
  workspace: { configuration: true, codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
  window: { workDoneProgress: true },
};

export class Editor {
  /** All that the server has sent unasked, as `{ method, params }`. */
  received = [];
  /** The latest diagnostics, by URI. */
  diagnostics = new Map();
  documents = new Map();
  events = new EventEmitter().setMaxListeners(0);

  /** `args` are Node's: the script, and whatever follows it. */
  static async start(args, { settings = {}, env, capabilities = CAPABILITIES, ...params } = {}) {
    const editor = new Editor(args, settings, env);
    editor.server = await editor.request('initialize', { processId: null, rootUri: null, capabilities, ...params });
    await editor.notify('initialized', {});
    return editor;
  }

  constructor(args, settings, env) {
    this.settings = settings;
    this.process = spawn(process.execPath, args, {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, ...env },
    });
    const { stdout, stdin } = this.process;
    this.connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    const receive = (method, params) => {
      if (method === 'textDocument/publishDiagnostics') this.diagnostics.set(params.uri, params);
      this.received.push({ method, params });
      this.events.emit('message');
      return method === 'workspace/configuration' ? params.items.map(() => this.settings) : null;
    };
    this.connection.onNotification(receive);
    this.connection.onRequest(receive);
    this.connection.onUnhandledProgress((params) => receive('$/progress', params));
    this.connection.listen();
  }

  request(method, params, token) {
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** A request on a document: `ask('hover', uri, { position })`. */
  ask(method, uri, params) {
    return this.request(`textDocument/${method}`, { textDocument: { uri }, ...params });
  }

  /** Waits until the condition gives something, and returns that. */
  async until(condition) {
    for (;;) {
      const found = condition();
      if (found) return found;
      await once(this.events, 'message');
    }
  }

  sent(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** The diagnostics of the document as it is now, once they have come. */
  async checked(uri) {
    const { version } = this.documents.get(uri);
    await this.until(() => this.diagnostics.get(uri)?.version === version);
    return this.diagnostics.get(uri).diagnostics;
  }

  open(uri, text, languageId = 'plaintext') {
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.diagnostics.delete(uri);
    return this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  close(uri) {
    this.documents.delete(uri);
    return this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  change(uri, contentChanges) {
    const document = this.documents.get(uri);
    TextDocument.update(document, contentChanges, document.version + 1);
    return this.notify('textDocument/didChange', { textDocument: { uri, version: document.version }, contentChanges });
  }

  /** Replaces the first place where `old` stands. */
  replace(uri, old, text) {
    return this.change(uri, [{ range: this.rangeOf(uri, old), text }]);
  }

  rangeOf(uri, part) {
    const document = this.documents.get(uri);
    const start = document.getText().indexOf(part);
    if (start < 0) throw new Error(`The text has no "${part}".`);
    return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
  }

  /** The text of the hover at the start of `part`. */
  async hover(uri, part) {
    return (await this.ask('hover', uri, { position: this.rangeOf(uri, part).start }))?.contents.value;
  }

  configure(settings) {
    this.settings = settings;
    return this.notify('workspace/didChangeConfiguration', { settings: { quadric: settings } });
  }

  /** Resolves with the server's exit code. */
  async stop() {
    const exit = once(this.process, 'exit');
    await this.request('shutdown');
    await this.notify('exit');
    const [code] = await exit;
    this.connection.dispose();
    return code;
  }
}
