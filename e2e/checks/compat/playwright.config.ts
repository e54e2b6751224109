import { defineConfig } from '@playwright/test';
import checks from '../playwright.config.js';

export default defineConfig({
  ...checks,
  outputDir: '../../../test-results/compat',
  reporter: [['list'], ['../../testing/totals-reporter.ts']],

  // A build must be imported as it is, and not through Playwright's compiler.
  build: { external: ['**/dist/**/*.js', '/**/.*/**/dist/**/*.js'] },
});
