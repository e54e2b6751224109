import { defineConfig } from '@playwright/test';
import journeys from '../../playwright.config.js';

// Checks that are too slow for `npm test`, or need more than it does. Each has its own npm script.
export default defineConfig({
  testMatch: '*.check.ts',
  outputDir: '../../test-results/checks',
  forbidOnly: true,
  workers: 1,
  timeout: journeys.timeout,
  expect: journeys.expect,
  reporter: [['list'], ['../testing/totals-reporter.ts']],
  use: journeys.use,
});
