import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ALL_FORMATS, longLp, MODELS } from '../features/models';
import { codes, EVERYWHERE, useServer } from './harness';

const DOCUMENTATION = 'file:///docs/diagnostics.md';
const server = useServer({ initializationOptions: { ownsCommands: true, documentation: DOCUMENTATION } });
const { open } = server;

const applied = (editor, uri, edits) => TextDocument.applyEdits(editor.documents.get(uri), edits);

describe('diagnostics', () => {
  test.each(ALL_FORMATS)('follow the edits of a %s file', async (id) => {
    const { editor } = server;
    const uri = await open(`a.${id}`, MODELS[id](5));
    expect(await editor.checked(uri)).toMatchObject([
      { code: 'nonconvex-objective', severity: 2, codeDescription: { href: `${DOCUMENTATION}#nonconvex-objective` } },
    ]);
    await editor.change(uri, [{ text: MODELS[id]() }]);
    expect(await editor.checked(uri)).toEqual([]);
    const status = await editor.until(() =>
      editor.sent('quadric/status').find((sent) => sent.uri === uri && sent.version === 2),
    );
    expect(status).toMatchObject({ status: 'convex', modelClass: 'QP', variables: 2, constraints: 1 });
  });

  test('point at the terms, come with a fix, and go when the file closes', async () => {
    const { editor } = server;
    const uri = await open('fix.qp', MODELS.qp(5));
    const [{ range, relatedInformation }] = await editor.checked(uri);
    expect(range).toEqual(editor.rangeOf(uri, 'cost'));
    expect(relatedInformation.map(({ location }) => location.range)).toContainEqual(editor.rangeOf(uri, '5*x*y'));
    const [fix] = await editor.ask('codeAction', uri, { range, context: { diagnostics: [] } });
    await editor.change(uri, [{ text: applied(editor, uri, fix.edit.changes[uri]) }]);
    expect(await editor.checked(uri)).toEqual([]);

    await editor.replace(uri, 'var y', 'var');
    expect(await editor.checked(uri)).not.toEqual([]);
    await editor.close(uri);
    await editor.until(() => editor.diagnostics.get(uri).diagnostics.length === 0);
  });

  test('of a burst of edits are those of the last, and never of an older text', async () => {
    const { editor } = server;
    const uri = await open('burst.lp', MODELS.lp());
    for (let k = 2; k <= 41; k++) void editor.change(uri, [{ text: MODELS.lp(k % 2 ? 1 : 5) }]);
    expect(await editor.checked(uri)).toEqual([]);
    for (const { version, diagnostics } of editor
      .sent('textDocument/publishDiagnostics')
      .filter((sent) => sent.uri === uri)) {
      expect(diagnostics).toHaveLength(version % 2 ? 0 : 1);
    }
  });

  test('come for an untitled text by its language, and not for other files', async () => {
    const { editor } = server;
    await editor.open('file:///notes.txt', 'min x +');
    await editor.open('untitled:One', MODELS.lp(5), 'quadric-lp');
    expect(codes(await editor.checked('untitled:One'))).toEqual(['nonconvex-objective']);
    expect(await editor.hover('file:///notes.txt', 'x')).toBeUndefined();
    expect(editor.diagnostics.has('file:///notes.txt')).toBe(false);
  });
});

describe('data files', () => {
  const model = (path) =>
    `set S from "${path}";\nparam q {S} from "${path}" column "q";\nvar x {S};\nminimize f: sum {i in S} q[i] * x[i]^2;\n`;
  const shows = (editor, uri, expected) =>
    editor.until(() => String(codes(editor.diagnostics.get(uri)?.diagnostics ?? [])) === expected);

  test('are read again when they change or appear, and show their own faults', async () => {
    const { editor } = server;
    const uri = await open('csv/m.qp', model('d.csv'));
    expect((await editor.checked(uri))[0].severity).toBe(1);

    const csv = server.write('csv/d.csv', 'name,q\na,1\nb,-1\n');
    await shows(editor, uri, 'nonconvex-objective');
    expect(await editor.ask('documentLink', uri)).toContainEqual({ range: editor.rangeOf(uri, 'd.csv'), target: csv });

    server.write('csv/d.csv', 'name,q\na,1\nb,one\n');
    const [inData] = (await editor.until(() => editor.diagnostics.get(csv))).diagnostics;
    expect(inData.range.start).toEqual({ line: 2, character: 2 });
    expect(await editor.checked(uri)).toMatchObject([
      {
        range: { start: { line: 1 } },
        message: expect.stringContaining('d.csv:3:3'),
        relatedInformation: [{ location: { uri: csv } }],
      },
    ]);

    const twin = await open('csv/twin.qp', model('d.csv'));
    await editor.close(twin);
    await shows(editor, twin, '');
    await editor.ask('documentLink', uri);
    expect(editor.diagnostics.get(csv).diagnostics).toHaveLength(1);

    server.write('csv/d.csv', 'name,q\na,1\nb,2\n');
    await shows(editor, uri, '');
    await shows(editor, csv, '');
  });

  test('outside an untrusted workspace are not read, through a link either', async () => {
    const data = 'name,q\nprivate,1\n';
    server.write('work/inside.csv', data);
    server.write('work-other/outside.csv', data);
    symlinkSync(server.path('work-other'), server.path('work/link'), 'junction');
    const editor = await server.start({ rootUri: server.uri('work'), initializationOptions: { trusted: false } });
    expect(await editor.checked(await open('work/in.qp', model('../work/inside.csv'), editor))).toEqual([]);

    const paths = ['../work-other/outside.csv', server.path('work-other/outside.csv'), 'link/outside.csv'];
    const uris = await Promise.all(paths.map((path, k) => open(`work/out${k}.qp`, model(path), editor)));
    for (const uri of uris) expect((await editor.checked(uri))[0].message).toContain('not trusted');
    server.write('work/disk.qp', model(paths[2]));
    for (const uri of [uris[2], server.uri('work/disk.qp')]) {
      const report = await editor.request('quadric/solve', { uri, run: 1 });
      expect(report.status).toBe('invalid');
      expect(JSON.stringify(report)).not.toContain('private');
    }

    await editor.notify('quadric/trust', { trusted: true });
    for (const uri of uris) await shows(editor, uri, '');
  });
});

describe('requests', () => {
  test('on names answer with places in the text', async () => {
    const { editor } = server;
    const uri = await open('names.qp', `# 😀\r\n${MODELS.qp().replaceAll('\n', '\r\n')}`);
    const position = editor.rangeOf(uri, 'y <= 1').start;
    const declaration = { start: { line: 2, character: 4 }, end: { line: 2, character: 5 } };
    const ask = (method, params?) => editor.ask(method, uri, { position, ...params });

    expect(await ask('definition')).toEqual({ uri, range: declaration });
    expect(await ask('references', { context: { includeDeclaration: false } })).toHaveLength(4);
    expect((await ask('documentHighlight')).map(({ kind }) => kind)).toEqual([3, 2, 2, 2, 2]);
    expect(await ask('prepareRename')).toMatchObject({ placeholder: 'y' });
    expect(applied(editor, uri, (await ask('rename', { newName: 'z' })).changes[uri])).toContain('x + z <= 1');
    await expect(ask('rename', { newName: 'x' })).rejects.toThrow('already has this name');
    expect((await ask('completion')).items).toContainEqual(expect.objectContaining({ label: 'x', kind: 6 }));
    expect((await ask('documentSymbol')).map(({ name }) => name)).toEqual(['x', 'y', 'cost', 'limit']);
    expect((await ask('semanticTokens/range', { range: declaration })).data).toEqual([2, 4, 1, 0, 1]);
    expect((await ask('semanticTokens/full')).data).toHaveLength(5 * 12);
    expect(await ask('codeLens')).toMatchObject([
      { range: editor.rangeOf(uri, 'cost'), command: { command: 'quadric.solve', arguments: [uri] } },
      { command: { title: expect.stringContaining('Convex QP') } },
    ]);
  });

  test('fold and format', async () => {
    const { editor } = server;
    const uri = await open('tidy.qp', 'var x>=0;\nminimize f:\nx^2;\n');
    expect(await editor.ask('foldingRange', uri)).toEqual([{ startLine: 1, endLine: 2 }]);
    const edits = await editor.ask('formatting', uri, { options: { tabSize: 2, insertSpaces: true } });
    expect(applied(editor, uri, edits)).toContain('var x >= 0;');
  });

  test('on a long text wait for its index, and hovers find their place after an edit', async () => {
    const { editor } = server;
    const uri = await open('long.lp', longLp(5000));
    await editor.ask('foldingRange', uri);
    await editor.replace(uri, ' r0:', ' first: fresh + x0 >= 0\n r0:');
    expect(await editor.hover(uri, 'v4999')).toContain('variable `v4999`');
    const found = await editor.ask('definition', uri, { position: editor.rangeOf(uri, 'fresh').start });
    expect(found.range).toEqual(editor.rangeOf(uri, 'fresh'));
  });

  test('a hover on a large Q gets its eigenvalues from a worker', async () => {
    const { editor } = server;
    const uri = await open(
      'chain.qp',
      'var x {1..60};\nminimize cost: sum {i in 1..60} x[i]^2 + sum {i in 2..60} x[i] * x[i-1];',
    );
    expect(await editor.hover(uri, 'cost')).toContain('**strictly convex**');
    await expect.poll(() => editor.hover(uri, 'cost'), { timeout: 60_000 }).toContain('rank 60 of 60');
  });
});

describe('a plain client', () => {
  test('gets nothing that it did not declare, and may push its settings', async () => {
    const editor = await server.start({ capabilities: {} });
    const uri = await open('plain.lp', MODELS.lp(5), editor);
    expect(Object.keys((await editor.checked(uri))[0]).sort()).toEqual([
      'code',
      'message',
      'range',
      'severity',
      'source',
    ]);
    expect(await editor.hover(uri, 'limit')).toBe('constraint limit: linear\n\nx + y ≤ 1');
    expect(await editor.ask('documentSymbol', uri)).toContainEqual(
      expect.objectContaining({ name: 'limit', location: expect.anything(), containerName: 'Subject To' }),
    );
    const { items } = await editor.ask('completion', uri, { position: { line: 3, character: 0 } });
    expect(items.filter(({ insertTextFormat }) => insertTextFormat)).toEqual([]);
    expect(await editor.ask('codeAction', uri, { range: EVERYWHERE, context: { diagnostics: [] } })).toEqual([
      { title: 'Solve', command: 'quadric.solve', arguments: [uri] },
    ]);

    await editor.configure({
      diagnostics: { hidden: ['nonconvex-objective', 7], delay: 'soon' },
      editor: { codeLens: false },
      solver: null,
    });
    await editor.until(() => editor.diagnostics.get(uri).diagnostics.length === 0);
    expect(await editor.ask('codeLens', uri)).toEqual([]);
    expect(new Set(editor.received.map(({ method }) => method))).toEqual(new Set(['textDocument/publishDiagnostics']));
  });
});

describe('a check that goes wrong', () => {
  const SLOW = 'var x;\nminimize f: x^2 + sum {i in 1..4000, j in 1..4000} sin(i * j);\n';

  test('is ended by the next edit or by the time limit, and its worker is replaced', async () => {
    const editor = await server.start({});
    const uri = await open('slow.qp', MODELS.qp(), editor);
    await editor.change(uri, [{ text: SLOW }]);
    expect(await editor.hover(uri, 'x')).toContain('variable `x`');
    await editor.change(uri, [{ text: MODELS.qp(5) }]);
    expect(codes(await editor.checked(uri))).toEqual(['nonconvex-objective']);

    await editor.configure({ diagnostics: { timeLimit: 0.01, delay: 0 } });
    await editor.change(uri, [{ text: SLOW }]);
    expect(await editor.checked(uri)).toMatchObject([
      { code: 'analysis-stopped', message: expect.stringContaining('0.01 s') },
    ]);
    expect((await editor.ask('codeLens', uri)).map(({ command }) => command.title)).toEqual(['Solve']);

    await editor.configure({});
    await editor.change(uri, [{ text: MODELS.qp() }]);
    expect(await editor.checked(uri)).toEqual([]);
  });
});
