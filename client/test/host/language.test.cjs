const assert = require('node:assert/strict');
const fs = require('node:fs');
const { afterEach, describe, it } = require('mocha');
const vscode = require('vscode');
const { apply, closeAll, finding, findings, open, rangeOf, replace, run, until, uriOf } = require('./editor.cjs');

const MODEL = `param target := 3;
var level >= 0;
minimize cost: (level - target)^2;
subject to limit: level <= 2;
`;

/** Asks a language feature until the server, which may still be starting, has an answer. */
const ask = (feature, ...args) =>
  until(async () => {
    const answer = await run(`vscode.execute${feature}Provider`, ...args);
    return answer?.length > 0 && answer;
  });

async function hoverText(document, text) {
  const hovers = await ask('Hover', document.uri, rangeOf(document, text).start);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

describe('The editor', () => {
  afterEach(closeAll);

  it('knows each format by its extension', async () => {
    const languages = {
      'a.qp': 'qp',
      'a.LP': 'lp',
      'a.mps': 'mps',
      'a.qps': 'mps',
      'a.opf': 'opf',
      'a.qplib': 'qplib',
    };
    for (const [name, id] of Object.entries(languages))
      assert.equal((await open(name, '')).languageId, `quadric-${id}`);
  });

  it('underlines several syntax errors at once, until they are mended', async () => {
    const document = await open('errors.lp', 'Minimize\n obj: x + y\nSubject To\n a: x + >= 1\n b: y <= <= 2\nEnd\n');
    const errors = () => findings(document.uri).filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
    await until(() => errors().length > 0);
    assert.deepEqual(
      errors().map(({ range }) => range.start.line),
      [3, 4],
    );
    await replace(document, '+ >=', '>=');
    await replace(document, '<= <=', '<=');
    await until(() => errors().length === 0);
  });

  it('warns on a non-convex objective, with its eigenvalue and a link to the manual', async () => {
    const document = await open('nonconvex.lp');
    const warning = await finding(document.uri, 'nonconvex-objective');
    assert.equal(warning.severity, vscode.DiagnosticSeverity.Warning);
    assert.equal(warning.range.start.line, rangeOf(document, 'risk:').start.line);
    assert.match(warning.message, /eigenvalue [−-]3\b/);
    assert.ok(warning.relatedInformation.length > 0);
    const { path: command, query } = warning.code.target;
    await run(command, ...JSON.parse(query));
    await until(() => vscode.window.tabGroups.activeTabGroup.activeTab?.label === 'Preview diagnostics.md');
  });

  it('offers a quick fix that makes the model convex', async () => {
    const document = await open('concave.lp', 'Minimize\n obj: x + [ - 2 x^2 ] / 2\nSubject To\n c: x <= 4\nEnd\n');
    const { range } = await finding(document.uri, 'nonconvex-objective');
    const fix = (await ask('CodeAction', document.uri, range)).find(({ title }) => /maximi[sz]e/i.test(title));
    assert.ok(await vscode.workspace.applyEdit(fix.edit));
    await until(() => findings(document.uri).length === 0);
    assert.equal((await run('quadric.check', document.uri)).status, 'convex');
  });

  it('gives the verdict in a hover and in the CodeLens', async () => {
    const document = await open('qo1.lp');
    await until(async () => /strictly.{1,6}convex/i.test(await hoverText(document, 'obj:')));
    const commands = (await ask('CodeLens', document.uri, 10)).map(({ command }) => command);
    assert.ok(commands.some(({ command }) => command === 'quadric.solve'));
    assert.ok(commands.some(({ title }) => /convex/i.test(title)));
  });

  it('completes names and snippets in half-typed text', async () => {
    const document = await open('complete.qp', `${MODEL}subject to more: le`);
    const end = document.positionAt(Infinity);
    const complete = async () => (await run('vscode.executeCompletionItemProvider', document.uri, end)).items;
    const { Variable, Snippet } = vscode.CompletionItemKind;
    await until(async () => (await complete()).some(({ label, kind }) => label === 'level' && kind === Variable));
    await replace(document, 'subject to more: le', '');
    const items = (await run('vscode.executeCompletionItemProvider', document.uri, document.positionAt(Infinity)))
      .items;
    assert.ok(items.some(({ kind }) => kind === Snippet));
  });

  it('outlines a model, and finds and renames a variable', async () => {
    const document = await open('rename.qp', MODEL);
    const flatten = (symbols) => symbols.flatMap(({ name, children }) => [name, ...flatten(children ?? [])]);
    assert.deepEqual(flatten(await ask('DocumentSymbol', document.uri)), ['target', 'level', 'cost', 'limit']);
    const use = rangeOf(document, 'level <= 2').start;
    const [definition] = await ask('Definition', document.uri, use);
    assert.equal((definition.range ?? definition.targetRange).start.line, 1);
    assert.equal((await ask('Reference', document.uri, use)).length, 3);
    await vscode.workspace.applyEdit(await run('vscode.executeDocumentRenameProvider', document.uri, use, 'height'));
    assert.equal(document.getText(), MODEL.replaceAll('level', 'height'));
  });

  it('formats a model, and keeps its comments', async () => {
    const document = await open('format.qp', 'var   x>=0;\n# the aim\nminimize  cost:x^2+x;\n');
    await apply(document, await ask('FormatDocument', document.uri, { tabSize: 2, insertSpaces: true }));
    assert.equal(document.getText(), 'var x >= 0;\n# the aim\nminimize cost: x^2 + x;\n');
  });

  it('shows values as inlay hints after a solve, which go stale at the next edit', async () => {
    const document = await open('hints.qp', MODEL);
    const hints = async () => {
      const all = await run('vscode.executeInlayHintProvider', document.uri, new vscode.Range(0, 0, 4, 0));
      return all.map(
        ({ position, label }) => `${position.line}: ${label.map?.(({ value }) => value).join('') ?? label}`,
      );
    };
    await run('quadric.solve', document.uri);
    await until(async () => (await hints()).some((hint) => /^1: .*\b2\b/.test(hint)));
    await replace(document, ':= 3', ':= 1');
    await until(async () => (await hints()).some((hint) => /stale/.test(hint)));
  });

  it('checks a model again when its CSV file changes', async () => {
    const document = await open('shares.qp');
    assert.equal((await run('quadric.check', document.uri)).status, 'convex');
    fs.writeFileSync(uriOf('shares.csv').fsPath, 'item,weight\na,1\nb,-3\n');
    await finding(document.uri, 'nonconvex-objective');
  });
});
