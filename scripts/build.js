import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { writeChunks } from './chunks.js';
import { compressFiles } from './compress.js';
import { composeGuide } from './guide.js';
import { ROOT } from './run.js';
import { checkSizes } from './sizes.js';

// For an install from a git URL, npm has installed the dependencies itself.
if (!process.argv.includes('--no-install')) {
  await import('./install.js');
}

// Imported late, since they may only just have been installed.
const { build } = await import('vite');
const { generateDtsBundle } = await import('dts-bundle-generator');
const { findTexts } = await import('./texts.js');
const { writeManifest } = await import('./elements-manifest.js');
const { writeCommonJs } = await import('./commonjs.js');
const { writeSdk } = await import('./sdk.js');

process.chdir(ROOT);
rmSync('dist', { recursive: true, force: true });

// The package: server, commands, ailita/verify and the entry for bundlers. It compiles beside the next two steps.
const compiler = spawn(
  process.execPath,
  ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--noCheck'],
  {
    stdio: 'inherit',
  },
);

const compiled = once(compiler, 'exit');

const bundles = [
  await build({ mode: 'screens', logLevel: 'warn' }),
  await build({ mode: 'session', logLevel: 'warn' }),
  await build({ mode: 'failure', logLevel: 'warn' }),
];

writeChunks(bundles.flat().filter((bundle) => 'output' in bundle));

await build({ mode: 'worker', logLevel: 'warn' });

const [types] = generateDtsBundle(
  [{ filePath: 'src/contract/global.ts', output: { inlineDeclareGlobals: true, noBanner: true } }],
  { preferredConfigPath: 'tsconfig.build.json' },
);

if ((await compiled)[0] !== 0) {
  console.error('The package did not compile.');
  process.exit(1);
}

chmodSync('dist/cli/main.js', 0o755);

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const builtAt = new Date(Number(process.env.SOURCE_DATE_EPOCH) * 1000 || Date.now());
const buildInfo = { version, buildTimestamp: builtAt.toISOString() };

writeFileSync('dist/client/build-info.js', `export const BUILD_INFO = ${JSON.stringify(buildInfo)};\n`);

// The script needs the chunks' manifest, and the build info.
for (const mode of ['script', 'hosted']) {
  await build({ mode, logLevel: 'warn' });
}

writeFileSync('dist/cdn/texts.json', `${JSON.stringify(findTexts(), null, 2)}\n`);
writeFileSync(
  'dist/cdn/ailita.d.ts',
  `// The types of window.ailita and its elements, version ${version}.\n\n${types}`,
);
writeFileSync('dist/llms.txt', composeGuide());
writeManifest('dist/cdn/custom-elements.json');
await writeCommonJs();
writeSdk('dist/ailita-sdk');

compressFiles('dist/cdn');
process.exitCode = checkSizes() ? 0 : 1;
