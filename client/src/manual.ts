// Opens the manual's section on a diagnostic code. A plain link to the file would show its source, from the top.
import * as vscode from 'vscode';

export const EXPLAIN_FINDING = 'quadric.explainFinding';

export const manualOf = ({ extensionUri }: vscode.ExtensionContext): vscode.Uri =>
  vscode.Uri.joinPath(extensionUri, 'docs/diagnostics.md');

export function explainFinding(context: vscode.ExtensionContext, code: unknown): Thenable<unknown> {
  const section = manualOf(context).with({ fragment: typeof code === 'string' ? code : '' });
  // Beside the results it would make a third column, too narrow to read.
  const isFromResults = vscode.window.tabGroups.activeTabGroup.activeTab?.input instanceof vscode.TabInputWebview;
  return vscode.commands.executeCommand(isFromResults ? 'markdown.showPreview' : 'markdown.showPreviewToSide', section);
}

export function linkToSection(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { code } = diagnostic;
  if (typeof code === 'object') {
    code.target = vscode.Uri.from({ scheme: 'command', path: EXPLAIN_FINDING, query: JSON.stringify([code.value]) });
  }
  return diagnostic;
}
