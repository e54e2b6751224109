import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { minifyTemplateLiterals } from 'rollup-plugin-minify-template-literals';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { UNVERSIONED } from './scripts/chunks.js';

// The browser's files take six builds, chosen by mode, which scripts/build.js runs in this order: the chunks of the
// screens, the session and a failed load, the service worker, the script that loads them, and the hosted page's script.

const LANGUAGES = ['es', 'pt', 'fr', 'de', 'ja', 'ar'];

const SCREEN_ENTRIES = {
  ...Object.fromEntries(LANGUAGES.map((code) => [code, `src/elements/locales/${code}.ts`])),
  core: 'src/client/core.ts',
  pwa: 'src/client/pwa/start.ts',
  theme: 'src/client/host-theme.ts',
  page: 'src/elements/page/index.ts',
  login: 'src/elements/login/index.ts',
  challenge: 'src/elements/challenge/index.ts',
  console: 'src/elements/console/index.ts',
  'step-up': 'src/elements/step-up/index.ts',
  admin: 'src/elements/admin/index.ts',
};

/** What several chunks share, each with all that it imports. The earlier group wins a module that two need. */
const SCREEN_GROUPS = [
  { name: 'core', test: /client\/(core|bugs)\.ts|login\/font-samples/, priority: 3 },
  {
    name: 'kit',
    test: /directives\/keyed|kit\/(card-element|dialog|translate|define|typed-name|saved-flow)|factors\/browser-factors/,
    priority: 2,
  },
  {
    name: 'views',
    test: /kit\/(secret-element|more-icons|rich-text|relative-time)|factors\/(view-element|code-view)|client\/publish/,
    priority: 1,
  },
];

const SESSION_ENTRIES = { session: 'src/client/session/stage.ts', calls: 'src/client/api/calls.ts' };
const SESSION_GROUPS = [{ name: 'session', test: /session\/stage/, priority: 1 }];

/** Has V8 compile a whole file beside the main thread as it arrives, and not each function on it at the first call. */
const COMPILE_AT_ONCE = '//# allFunctionsCalledOnLoad';

const shared = {
  outDir: 'dist/cdn',
  emptyOutDir: false,
  target: 'es2022',
  reportCompressedSize: false,
};

/** scripts/chunks.js writes these, once it has the hash of them all. */
function chunks(entry: Record<string, string>, groups: typeof SCREEN_GROUPS): UserConfig {
  const fileName = ({ name }: { name: string }) => `${name.replace(/-element$/, '')}-${UNVERSIONED}.js`;

  return {
    plugins: [minifyTemplateLiterals({ exclude: '**/node_modules/**' })],
    build: {
      ...shared,
      write: false,
      // As a library, since an app would get Vite's own loader of chunks.
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        // The package does not say that it is free of side effects, and would otherwise be fetched whole for autofill.
        treeshake: { moduleSideEffects: (id) => !id.includes('@simplewebauthn') },
        output: {
          minify: true,
          comments: false,
          postBanner: ({ name }) => (['core', 'session', 'kit', 'login'].includes(name) ? COMPILE_AT_ONCE : ''),
          entryFileNames: fileName,
          chunkFileNames: fileName,
          codeSplitting: { groups },
        },
      },
    },
  };
}

/** Takes the build info from the package, where the build has just written it. */
function buildInfo(): Plugin {
  return {
    name: 'build-info',
    load: (id) => (basename(id) === 'build-info.ts' ? readFileSync('dist/client/build-info.js', 'utf8') : undefined),
  };
}

/** Outside the CDN's folder, since it runs only with the tenant's settings that the server wraps it in. */
function serviceWorker(): UserConfig {
  return {
    publicDir: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      ...shared,
      outDir: 'dist',
      lib: { entry: 'src/worker/index.ts', formats: ['iife'], name: 'unused', fileName: () => 'worker.js' },
    },
  };
}

function classicScript(entry: string, fileName: string): UserConfig {
  return {
    plugins: [buildInfo()],
    define: { CHUNK_MANIFEST: readFileSync('dist/chunk-manifest.json', 'utf8') },
    build: {
      ...shared,
      minify: 'terser',
      terserOptions: { ecma: 2020, safari10: false, compress: { passes: 3 } },
      rolldownOptions: { output: { postBanner: COMPILE_AT_ONCE } },
      lib: { entry, formats: ['iife'], name: 'unused', fileName: () => fileName },
    },
  };
}

export default defineConfig(({ mode }) => {
  switch (mode) {
    case 'script':
      return classicScript('src/cdn.ts', 'ailita.js');
    case 'hosted':
      return classicScript('src/hosted.ts', 'hosted.js');
    case 'worker':
      return serviceWorker();
    // Built apart from the screens, so that a returning member needs one file.
    case 'session':
      return chunks(SESSION_ENTRIES, SESSION_GROUPS);
    case 'failure':
      return chunks({ failure: 'src/client/load-failure.ts' }, []);
    default:
      return chunks(SCREEN_ENTRIES, SCREEN_GROUPS);
  }
});
