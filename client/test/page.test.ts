import { expect, test } from 'vitest';
import { page } from '../src/page';
import { plain } from '../src/wording';

const html = (model = 'file:///a.lp') => page({ script: 'own:/s.js', styles: 'own:/s.css', source: 'own:', model });

test('the policy allows one script, by a fresh nonce, and nothing from elsewhere', () => {
  const text = html();
  const [, nonce] = /<script nonce="([^"]{24})"/.exec(text);
  expect(/Policy" content="([^"]*)"/.exec(text)[1]).toBe(
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src own:; font-src own:; base-uri 'none'; form-action 'none'`,
  );
  expect(html()).not.toContain(nonce);
});

test('a file name cannot leave its attribute', () => {
  expect(html('"><img src=x>')).toContain('data-model="&#34;&#62;&#60;img src=x&#62;"');
});

test('a name cannot become a link in a notification', () => {
  expect(plain('[click](command:x)')).not.toMatch(/\]\(/);
});
