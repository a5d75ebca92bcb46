import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { formatById } from '../../server/src/formats/registry';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const json = (name) => JSON.parse(readFileSync(path(name), 'utf8'));
const runner = createRequire(import.meta.url).resolve('vscode-tmgrammar-test/dist/unit.js');
const IDS = ['lp', 'mps', 'opf', 'qplib'];

test.each(IDS)('the %s grammar gives the scopes that its sample asserts', (id) => {
  const args = [runner, '--grammar', path(`../${id}.tmLanguage.json`), path(`highlighting.test.${id}`)];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: path('.'), encoding: 'utf8' });
  expect(stdout + stderr).toContain('successfuly');
  expect(status, stdout + stderr).toBe(0);
});

test.each([
  ['lp', '2.5 x[1,2]+y.a', ['2.5', 'x[1,2]', 'y.a']],
  ['mps', ' x[1,2] r-1 2', ['x[1,2]', 'r-1', '2']],
  ['opf', '2 x{1}+y', ['2', 'x{1}', 'y']],
])('a word in %s is a whole name', (id, line, words) => {
  expect(line.match(new RegExp(json(`../${id}.language-configuration.json`).wordPattern, 'g'))).toEqual(words);
});

test.each(['lp', 'mps'])('the model snippet of %s is a clean model', (id) => {
  const { body } = json(`../${id}.snippets.json`)['Quadratic model'];
  const { model, diagnostics } = formatById(id).read(body.join('\n').replace(/\$\{\d+:([^}]*)\}|\$0/g, '$1'));
  expect(diagnostics).toEqual([]);
  expect([...model.problem.Q.value]).toEqual([2, 2]);
});
