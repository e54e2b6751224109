import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.js';

// Checks that are too slow for `npm test`, or need more than it does. Each has its own npm script.
export default defineConfig({
  testMatch: '*.check.ts',
  outputDir: '../../test-results/checks',
  forbidOnly: true,
  workers: 1,
  timeout: base.timeout,
  expect: base.expect,
  reporter: [['list'], ['../testing/totals-reporter.ts']],
  use: base.use,
});
