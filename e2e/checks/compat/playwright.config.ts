import { defineConfig } from '@playwright/test';
import checks from '../playwright.config.js';

export default defineConfig({
  ...checks,
  workers: 2,

  // One test may start a dozen processes, or compile the types of two builds.
  timeout: 120_000,

  outputDir: '../../../test-results/compat',
  reporter: [['list'], ['../../testing/totals-reporter.ts']],

  // A build must be imported as it is, and not through Playwright's compiler.
  build: { external: ['**/dist/**/*.js', '/**/.*/**/dist/**/*.js'] },
});
