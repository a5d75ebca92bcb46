import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { codeCommand, desktopApplication } from '../../scripts/workbench-desktop.mjs';

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'quadric-')));
afterAll(() => fs.rmSync(root, { recursive: true }));

function create(file) {
  const whole = path.join(root, file);
  fs.mkdirSync(path.dirname(whole), { recursive: true });
  fs.writeFileSync(whole, '');
  return whole;
}

const withCommand = (file) => ({ PATH: path.dirname(create(file)), DISPLAY: ':0' });

test.skipIf(process.platform === 'win32').each([
  ['linux/bin/code', 'linux/code'],
  ['Code.app/Contents/Resources/app/bin/code', 'Code.app/Contents/MacOS/Electron'],
])('%s leads to its application', (command, application) => {
  const expected = create(application);
  expect(desktopApplication(withCommand(command))).toBe(expected);
});

test('the command of a remote session has no application', () => {
  expect(desktopApplication(withCommand('remote-cli/bin/code'))).toBeUndefined();
});

test('QUADRIC_VSCODE chooses the browser, or must name something', () => {
  expect(codeCommand({ ...withCommand('any/code'), QUADRIC_VSCODE: 'browser' })).toBeUndefined();
  expect(() => codeCommand({ QUADRIC_VSCODE: 'missing' })).toThrow('QUADRIC_VSCODE names missing');
});
