// Takes the pictures for the README and the walkthrough in a real workbench, and renders the icon from its SVG.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ensureSystemPackages, root, run } from './setup.mjs';
import { openWorkbench } from './workbench-browser.mjs';
import { User } from './workbench-user.mjs';

const MEDIA = path.join(root, 'media');

const SETTINGS = {
  'workbench.activityBar.location': 'hidden',
  'window.commandCenter': false,
  'window.title': 'Quadric',
  'breadcrumbs.enabled': false,
  'editor.fontSize': 12,
  'editor.wordWrap': 'on',
  'editor.lineNumbersMinChars': 3,
  'editor.occurrencesHighlight': 'off',
};

async function solve(user, model, outcome) {
  await user.open(model);
  await user.solve();
  await user.outcome(outcome);
}

const SCENES = {
  async templates(user) {
    await user.run('Quadric: New Model…');
    await user.page.locator('.quick-input-list').getByText('portfolio.qp').waitFor({ state: 'attached' });
  },
  async convexity(user) {
    await user.open('nonconvex.qp');
    await user.hover(user.editor.locator('.squiggly-warning').first(), /Quick Fix/);
  },
  async solve(user) {
    await solve(user, 'portfolio.qp', 'Optimal');
    await user.editor.getByText('dual').last().waitFor();
  },
  async conflict(user) {
    await solve(user, 'infeasible.qp', 'Infeasible');
    await user.editor.locator('.squiggly-warning').first().waitFor();
  },
  async plane(user) {
    await solve(user, 'plane.qp', 'Optimal');
    await user.results.locator('.plane svg').waitFor();
  },
};

async function renderIcon(page) {
  await page.setContent(`<body style="margin: 0; width: 256px">${fs.readFileSync(path.join(MEDIA, 'icon.svg'))}`);
  await page.locator('svg').screenshot({ path: path.join(MEDIA, 'icon.png'), omitBackground: true });
}

ensureSystemPackages(['chromium', 'ripgrep', 'fonts-dejavu-core']);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'quadric-'));
const vsix = path.join(scratch, 'quadric.vsix');
run(process.execPath, ['scripts/package.mjs', '--out', vsix]);
const workbench = await openWorkbench({ vsix, settings: SETTINGS, viewport: { width: 1180, height: 720 } });
try {
  const { page } = workbench;
  const user = new User(workbench);
  await renderIcon(page);
  await workbench.open();
  await user.ready();
  await user.open('qo1.lp');
  await user.closeAll();
  await user.run('View: Toggle Primary Side Bar Visibility');
  for (const theme of ['dark', 'light']) {
    await user.useTheme(theme);
    for (const [name, scene] of Object.entries(SCENES)) {
      await scene(user);
      await page.screenshot({ path: path.join(MEDIA, `screenshots/${name}-${theme}.png`), animations: 'disabled' });
      await user.closeAll();
    }
  }
} finally {
  await workbench.close();
  fs.rmSync(scratch, { recursive: true });
}
