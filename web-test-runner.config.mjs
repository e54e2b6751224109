import { mkdirSync, writeFileSync } from 'node:fs';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { sendKeysPlugin } from '@web/test-runner-commands/plugins';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { runnerImport } from 'vite';
import { ensureChromium } from './scripts/browser.js';
import { CHROMIUM_FLAGS } from './scripts/chromium-flags.js';

const { module: commands } = await runnerImport('./src/server/testing/browser-commands.ts', { configFile: false });

/** Writes the totals for `npm test`. */
const totalsReporter = {
  stop({ sessions }) {
    const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);
    const tests = sessions.flatMap((session) => testsOf(session.testResults));
    const passed = tests.filter((test) => test.passed).length;

    mkdirSync('test-results', { recursive: true });
    writeFileSync('test-results/elements.json', JSON.stringify({ passed, failed: tests.length - passed }));
  },
};

export default {
  files: 'src/elements/**/*.test.ts',
  hostname: 'localhost',
  nodeResolve: { exportConditions: ['browser', 'production'] },
  concurrency: 2,
  browsers: [playwrightLauncher({ launchOptions: { executablePath: await ensureChromium(), args: CHROMIUM_FLAGS } })],
  plugins: [esbuildPlugin({ ts: true, tsconfig: 'tsconfig.json' }), sendKeysPlugin(), commands.serverCommands()],
  reporters: [defaultReporter(), totalsReporter],
  testFramework: { config: { ui: 'tdd', timeout: 20_000 } },
};
