import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Writes one set of fixtures, once: name its file. The tests that open them are part of `npm test`.
export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    include: ['test/formats/make-*.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
