import * as vscode from 'vscode';
import { isModelPath } from './file-names';
import { describeTemplate, planCopy } from './templates';

interface Template extends vscode.QuickPickItem {
  text: string;
}

const { fs } = vscode.workspace;
const { joinPath } = vscode.Uri;

/** Copies an example, with its data files, into a folder and opens it. It asks for what is not given. */
export async function newModel(
  examples: vscode.Uri,
  name?: unknown,
  given?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  const templates = await readTemplates(examples);
  const template =
    templates.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(templates, {
      title: 'New Model',
      placeHolder: 'Choose an example to start from',
      matchOnDetail: true,
    }));
  const folder = template && (given ?? (await chooseFolder()));
  if (!template || !folder) return undefined;

  const copy = planCopy(template.label, template.text, await namesIn(folder));
  const model = joinPath(folder, copy.name);
  const edit = new vscode.WorkspaceEdit();
  for (const [path, copyName] of copy.data) {
    edit.createFile(joinPath(folder, copyName), { contents: await fs.readFile(joinPath(examples, path)) });
  }
  edit.createFile(model, { contents: Buffer.from(copy.text) });
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Error(`${copy.name} could not be written in ${folder.fsPath}.`);
  await vscode.window.showTextDocument(model, { preview: false });
  return model;
}

const namesIn = async (folder: vscode.Uri): Promise<string[]> => (await fs.readDirectory(folder)).map(([name]) => name);

async function readTemplates(examples: vscode.Uri): Promise<Template[]> {
  const names = (await namesIn(examples)).filter(isModelPath).sort();
  return Promise.all(
    names.map(async (label) => {
      const text = new TextDecoder().decode(await fs.readFile(joinPath(examples, label)));
      return { label, detail: describeTemplate(text), text };
    }),
  );
}

async function chooseFolder(): Promise<vscode.Uri | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 1) return folders[0].uri;
  if (folders.length > 1) return (await vscode.window.showWorkspaceFolderPick())?.uri;
  const title = 'Choose a folder for the new model';
  return (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true }))?.[0];
}
