import { mkdirSync, writeFileSync } from 'node:fs';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { sendKeysPlugin } from '@web/test-runner-commands/plugins';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { createServer } from 'vite';
import { ensureChromium } from './scripts/browser.js';
import { CHROMIUM_FLAGS } from './scripts/chromium-flags.js';

// It stays open, since the server loads some of its modules only at their first use.
const vite = await createServer({
  configFile: false,
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});

const commands = await vite.ssrLoadModule('./src/server/testing/browser-commands.ts');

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
