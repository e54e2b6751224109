import { defineConfig } from '@playwright/test';
import { ensureChromium } from './scripts/browser.js';
import { CHROMIUM_FLAGS } from './scripts/chromium-flags.js';

export default defineConfig({
  testDir: 'e2e',
  outputDir: 'test-results/end-to-end',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: [['dot'], ['json', { outputFile: 'test-results/end-to-end.json' }]],
  use: {
    launchOptions: {
      executablePath: await ensureChromium(),
      args: [
        ...CHROMIUM_FLAGS,
        '--test-third-party-cookie-phaseout',
        // A name for loopback that is no secure context. No other name resolves.
        '--host-resolver-rules=MAP shop.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
      ],
    },
  },
});
