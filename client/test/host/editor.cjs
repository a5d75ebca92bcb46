const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: pause } = require('node:timers/promises');
const vscode = require('vscode');

const folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
const uriOf = (name) => vscode.Uri.file(path.join(folder, name));
const run = vscode.commands.executeCommand;

/** Asks until the answer is truthy, and gives it. */
async function until(ask) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    assert.ok(Date.now() < deadline, `This never came true: ${ask}`);
    await pause(25);
  }
}

/** Shows a file of the workspace, which is written first if there is a text. */
async function open(name, text) {
  if (text !== undefined) fs.writeFileSync(uriOf(name).fsPath, text);
  return (await vscode.window.showTextDocument(uriOf(name), { viewColumn: vscode.ViewColumn.One })).document;
}

function rangeOf(document, text) {
  const start = document.getText().indexOf(text);
  assert.ok(start >= 0, `${text} is not in ${document.fileName}`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

async function apply(document, edits) {
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

const replace = (document, old, text) => apply(document, [vscode.TextEdit.replace(rangeOf(document, old), text)]);

const codeOf = ({ code }) => code?.value ?? code;
const findings = (uri) => vscode.languages.getDiagnostics(uri);
const finding = (uri, code) => until(() => findings(uri).find((one) => codeOf(one) === code));

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

async function closeAll() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  await run('workbench.action.closeAllEditors');
}

module.exports = { apply, assertNear, closeAll, finding, findings, folder, open, rangeOf, replace, run, until, uriOf };
