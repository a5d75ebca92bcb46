// VS Code calls `run` inside its extension host. The outcome goes to a file beside the workspace, for host-tests.mjs.
const fs = require('node:fs');
const path = require('node:path');
const Mocha = require('mocha');
const { folder } = require('./editor.cjs');

exports.run = async () => {
  const mocha = new Mocha({ timeout: 90_000, reporter: Mocha.reporters.Base, grep: process.env.QUADRIC_TEST });
  for (const name of fs.readdirSync(__dirname)) {
    if (name.endsWith('.test.cjs')) mocha.addFile(path.join(__dirname, name));
  }
  const lines = [];
  const { passes, failures } = await new Promise((resolve) => {
    const runner = mocha
      .run(() => resolve(runner.stats))
      .on('pass', (test) => lines.push(`  ✓ ${test.fullTitle()} (${test.duration} ms)`))
      .on('fail', (test, error) => lines.push(`  ✗ ${test.fullTitle()}\n${error.stack}\n`));
  });
  fs.writeFileSync(path.join(folder, '../outcome.json'), JSON.stringify({ lines, passes, failures }));
};
