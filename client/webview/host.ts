// The view's link to the extension.
import type { FromView, ToView, ViewState } from '../src/view-messages';

const vscode = acquireVsCodeApi<ViewState>();
let state = vscode.setState<ViewState>({ ...vscode.getState(), model: document.body.dataset.model ?? '' });

export const modelFile = decodeURIComponent(state.model.split(/[/:]/).at(-1) ?? '');

export const send = (message: FromView): void => vscode.postMessage(message);

export function listen(listener: (message: ToView) => void): void {
  addEventListener('message', ({ data }: MessageEvent<ToView>) => listener(data));
  send({ kind: 'ready' });
}

export const wasOpen = (section: string): boolean | undefined => state.open?.[section];

export function rememberOpen(section: string, open: boolean): void {
  state = vscode.setState({ ...state, open: { ...state.open, [section]: open } });
}
