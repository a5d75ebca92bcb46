// Finds the model that a command is meant for.
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { isModelPath, LANGUAGE_IDS, MODEL_EXTENSIONS } from './file-names';

const SCHEMES = ['file', 'untitled'];

export const MODEL_DOCUMENTS = SCHEMES.flatMap((scheme) => LANGUAGE_IDS.map((language) => ({ scheme, language })));

export const isModel = (document: vscode.TextDocument): boolean =>
  vscode.languages.match(MODEL_DOCUMENTS, document) > 0;

export const fileName = (uri: vscode.Uri): string => posix.basename(uri.path);

export const sameUri = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();

export const documentOf = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => sameUri(document.uri, uri));

/** A command's argument: a URI, a URI string or an absolute path. Menus may pass other things, which count as none. */
export function toUri(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  if (typeof argument !== 'string') return undefined;
  return /^[a-z][\w+.-]+:/i.test(argument) ? vscode.Uri.parse(argument) : vscode.Uri.file(argument);
}

/** Goes by the tab and not by its editor, since VS Code gives extensions no editor for a very large or binary file. */
export function modelInTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  if (!(tab?.input instanceof vscode.TabInputText)) return undefined;
  const { uri } = tab.input;
  const document = documentOf(uri);
  if (document && isModel(document)) return uri;
  return uri.scheme === 'file' && isModelPath(uri.path) ? uri : undefined;
}

/** The model in the active tab, or else in another tab that is showing. */
export function visibleModel(): vscode.Uri | undefined {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  return [activeTabGroup, ...all].map((group) => modelInTab(group.activeTab)).find((uri) => uri);
}

export async function askForModel(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: 'Choose a model',
    filters: { Models: [...MODEL_EXTENSIONS, 'gz'] },
  });
  return chosen?.[0];
}
