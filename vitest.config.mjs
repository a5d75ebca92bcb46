import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{solver,server,client,syntaxes,scripts,bench}/test/**/*.test.{ts,tsx,mjs}'],
    exclude: ['**/node_modules/**', 'client/test/{host,browser}/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
