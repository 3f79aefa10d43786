import { defineConfig } from '@playwright/test';
import type { Front } from './app';

export default defineConfig<{ front: Front }>({
  testDir: '.',
  outputDir: '../../test-results/e2e',
  globalSetup: './display.ts',
  reporter: 'list',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  projects: [
    { name: 'desktop', use: { front: 'desktop' }, grepInvert: /@browser/ },
    { name: 'browser', use: { front: 'browser' }, grep: /@both/ },
    { name: 'local-files', use: { front: 'local-files' }, grep: /@paths/ },
    // The rest is the same page over the same contract. `npm run test:browser` runs all of it.
    { name: 'whole-browser', use: { front: 'local-files' }, grepInvert: /@desktop/ },
  ],
});
