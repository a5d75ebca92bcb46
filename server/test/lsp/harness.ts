// Builds the server once for a test file, and gives each test its own folder and editors.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { URI } from 'vscode-uri';
import { Editor } from './editor.mjs';

export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

export const codes = (diagnostics) => diagnostics.map(({ code }) => code);

/** `editor` is shared by the tests of a file; `start` gives one with other options. */
export function useServer(sharedOptions = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'quadric-lsp-')));
  const launch = (options) =>
    Editor.start([join(root, 'dist', 'server.js'), '--stdio'], { settings: { diagnostics: { delay: 0 } }, ...options });
  const context = {
    editor: undefined,
    path: (name) => join(root, name),
    uri: (name) => URI.file(join(root, name)).toString(),
    write(name, content) {
      mkdirSync(dirname(context.path(name)), { recursive: true });
      writeFileSync(context.path(name), content);
      return context.uri(name);
    },
    async start(options) {
      const editor = await launch(options);
      onTestFinished(async () => void (await editor.stop()));
      return editor;
    },
    /** Opens a text for the length of the test, and waits for its diagnostics. */
    async open(name, text, editor = context.editor) {
      const uri = context.uri(name);
      await editor.open(uri, text);
      if (editor === context.editor) onTestFinished(() => editor.close(uri));
      await editor.checked(uri);
      return uri;
    },
  };
  beforeAll(async () => {
    const source = (name) => fileURLToPath(new URL(`../../src/lsp/${name}.ts`, import.meta.url));
    const entryPoints = { server: source('main'), worker: source('worker') };
    await build({ entryPoints, outdir: join(root, 'dist'), bundle: true, platform: 'node', logLevel: 'error' });
    context.editor = await launch(sharedOptions);
  });
  afterAll(async () => {
    await context.editor?.stop();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });
  return context;
}
