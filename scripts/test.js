import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { ensureChromium } from './browser.js';
import { ensureOathtool } from './oathtool.js';
import { ROOT, run, runOrExit } from './run.js';

/** @typedef {{ passed: number, failed: number }} Totals */

/** @type {{ name: string, command: string[], report: string, totals: (json: string) => Totals }[]} */
const SUITES = [
  {
    name: 'Server',
    command: [
      'vitest',
      'run',
      '--project=sqlite',
      '--reporter=dot',
      '--reporter=json',
      '--outputFile=test-results/server.json',
    ],
    report: 'test-results/server.json',
    totals(json) {
      const { numPassedTests, numTotalTests } = JSON.parse(json);

      return { passed: numPassedTests, failed: numTotalTests - numPassedTests };
    },
  },
  {
    name: 'Elements',
    command: ['web-test-runner'],
    report: 'test-results/elements.json',
    totals: (json) => JSON.parse(json),
  },
  {
    name: 'End to end',
    command: ['playwright', 'test'],
    report: 'test-results/end-to-end.json',
    totals(json) {
      const { expected, unexpected, flaky, skipped } = JSON.parse(json).stats;

      return { passed: expected, failed: unexpected + flaky + skipped };
    },
  },
];

process.chdir(ROOT);
runOrExit(process.execPath, ['scripts/build.js']);
rmSync('test-results', { recursive: true, force: true });
mkdirSync('test-results');

ensureOathtool();

const CHROMIUM_PATH = await ensureChromium();

const results = SUITES.map(({ name, command, report, totals }) => {
  const succeeded = run('npx', command, { CHROMIUM_PATH });
  const { passed, failed } = existsSync(report) ? totals(readFileSync(report, 'utf8')) : { passed: 0, failed: 0 };

  // A suite that broke outside any test, or ran none, has failed too.
  return { name, passed, failed: failed || (succeeded && passed > 0 ? 0 : 1) };
});

console.log();

for (const { name, passed, failed } of results) {
  console.log(`${name.padEnd(34)}${String(passed).padStart(4)} passed, ${failed} failed`);
}

const passed = results.reduce((sum, result) => sum + result.passed, 0);
const failed = results.reduce((sum, result) => sum + result.failed, 0);

console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
