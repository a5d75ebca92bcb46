// Finds a desktop VS Code. QUADRIC_VSCODE names its `code` command, or is `browser` to use none.
import fs from 'node:fs';
import path from 'node:path';

const isFile = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;

export function onPath(name, env = process.env) {
  const file = process.platform === 'win32' ? `${name}.cmd` : name;
  const folders = (env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.join(folder, file)).find(isFile);
}

export function codeCommand(env = process.env) {
  const chosen = env.QUADRIC_VSCODE;
  if (chosen === 'browser') return undefined;
  if (!chosen) return onPath('code', env);
  const command = isFile(chosen) ? chosen : onPath(chosen, env);
  if (!command) throw new Error(`QUADRIC_VSCODE names ${chosen}, which was not found.`);
  return command;
}

/** The application behind the `code` command, if it has one and can open a window here. Tests must start it directly. */
export function desktopApplication(env = process.env) {
  const command = codeCommand(env);
  if (!command || (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)) return undefined;
  const script = fs.realpathSync(command);
  const fromBin = [`../${path.basename(script)}`, '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron'];
  const application = fromBin.map((relative) => path.resolve(path.dirname(script), relative)).find(isFile);
  return application ?? (env.QUADRIC_VSCODE ? script : undefined);
}
