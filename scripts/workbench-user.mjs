// What a user does in the workbench, for the browser tests and the screenshots.

export class User {
  constructor({ page, folder }) {
    this.page = page;
    this.folder = folder;
    this.editor = page.locator('.editor-group-container .monaco-editor[data-uri]').first();
    this.statusBar = page.locator('.statusbar');
    // A webview is a frame within a frame.
    this.results = page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** The workbench has loaded and listed the folder's files. */
  async ready() {
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  /** Runs a command from the palette, by its whole title. */
  async run(title) {
    // A webview that has the focus passes keys on only after a delay.
    await this.statusBar.focus();
    await this.page.keyboard.press('F1');
    await this.pick(`>${title}`, title);
  }

  /** Types in the quick input, and chooses the row with exactly that label. */
  async pick(typed, label = typed) {
    await this.page.locator('.quick-input-box input').fill(typed);
    await this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true }).first().click();
  }

  async closeAll() {
    await this.run('View: Close All Editor Groups');
    await this.page.locator('.editor-group-container.empty').waitFor();
  }

  /** Opens a model, and waits until it has been checked. */
  async open(name) {
    await this.run('Go to File...');
    await this.pick(`${this.folder}/${name}`, name);
    await this.tab(name).waitFor();
    await this.statusBar.locator('[id$="quadric.model"]').waitFor();
  }

  tab(name) {
    return this.page.locator('.tabs-container .tab', { has: this.page.getByText(name, { exact: true }) });
  }

  async solve() {
    await this.editor.locator('.codelens-decoration a', { hasText: 'Solve' }).first().click();
  }

  async solveFromExplorer(name) {
    await this.page.locator('.explorer-folders-view').getByRole('treeitem', { name }).click({ button: 'right' });
    // A menu ignores clicks for a moment after it opens, so the item is chosen by key.
    await this.page.getByRole('menuitem', { name: 'Solve Model' }).hover();
    await this.page.keyboard.press('Enter');
  }

  async outcome(title) {
    await this.results.locator('main[aria-busy=false] h1', { hasText: title }).waitFor();
  }

  section(title) {
    return this.results.getByRole('region', { name: title, exact: true });
  }

  /** Rests the pointer on something in the text, and gives the hover once it shows that text. */
  async hover(target, text) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    // The text's own layer takes the pointer's events, so the hover has to be forced.
    await target.hover({ force: true });
    await hover.waitFor();
    return hover;
  }

  /** The workbench follows the colour scheme only once its extensions are up, so open a model first. */
  async useTheme(colorScheme) {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
  }
}
