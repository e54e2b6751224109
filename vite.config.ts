import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { minifyTemplateLiterals } from 'rollup-plugin-minify-template-literals';
import { defineConfig, type Plugin, type UserConfig } from 'vite';

// The browser's files take five builds, chosen by mode, which scripts/build.js runs in this order: the elements' chunks,
// the headless calls, the service worker, the script that names the chunks, and the hosted page's script.

const OUT_DIR = 'dist/cdn';
const MANIFEST = 'dist/chunks.json';

const LANGUAGES = ['es', 'pt', 'fr', 'de', 'ja', 'ar'];

/** The languages share one hash, of all their texts. */
const LANGUAGES_HASH = createHash('sha256')
  .update(LANGUAGES.map((code) => readFileSync(`src/elements/locales/${code}.ts`, 'utf8')).join())
  .digest('base64url')
  .slice(0, 6);

const ENTRIES = {
  ...Object.fromEntries(LANGUAGES.map((code) => [code, `src/elements/locales/${code}.ts`])),
  pwa: 'src/client/pwa/start.ts',
  page: 'src/elements/page/index.ts',
  login: 'src/elements/login/index.ts',
  challenge: 'src/elements/challenge/index.ts',
  console: 'src/elements/console/index.ts',
  'step-up': 'src/elements/step-up/index.ts',
  admin: 'src/elements/admin/index.ts',
};

// One file compresses better than several, and costs the script one name. The earlier group wins a module that two need.
const SHARED = [
  { name: 'kit', test: /directives\/keyed|kit\/(card-element|translate|define)|factors\/halves/, priority: 2 },
  {
    name: 'views',
    test: /kit\/(secret-element|more-icons|rich-text|relative-time)|factors\/(view-element|code-view)|with-token|client\/attempt/,
    priority: 1,
  },
];

/** Members of the renewal timer and the modals. No chunk or host is ever handed either, so their names may be shortened. */
const SCRIPT_ONLY = /^(afterSuccess|afterFailure|isHolding|failures|show(Link|Login|StepUp|Workspace))$/;

/** With these the output is longer, but repeats itself more, and so compresses smaller. */
const FOR_BROTLI = { arrows: false, hoist_funs: true, if_return: false, inline: 1 } as const;

/** Has V8 compile a whole file beside the main thread as it arrives, and not each function on it at the first call. */
const COMPILE_AT_ONCE = '//# allFunctionsCalledOnLoad';

const shared = {
  outDir: OUT_DIR,
  emptyOutDir: false,
  target: 'es2022',
  reportCompressedSize: false,
};

function chunks(input: Record<string, string>, groups: typeof SHARED): UserConfig {
  return {
    plugins: [minifyTemplateLiterals({ exclude: '**/node_modules/**' }), chunkManifest()],
    build: {
      ...shared,
      modulePreload: false,
      rolldownOptions: {
        input,
        preserveEntrySignatures: 'allow-extension',
        // The package does not say that it is free of side effects, and would otherwise be fetched whole for autofill.
        treeshake: { moduleSideEffects: (id) => !id.includes('@simplewebauthn') },
        output: {
          postBanner: ({ name }) => (name === 'kit' || name === 'login' ? COMPILE_AT_ONCE : ''),
          entryFileNames: ({ name }) => `chunks/[name]-${LANGUAGES.includes(name) ? LANGUAGES_HASH : '[hash:6]'}.js`,
          chunkFileNames: ({ name }) => `chunks/${name.replace(/-element$/, '')}-[hash:6].js`,
          codeSplitting: { groups },
        },
      },
    },
  };
}

/** Lists each group's files, so that the script can fetch them all at once instead of finding them one by one. */
function chunkManifest(): Plugin {
  return {
    name: 'chunk-manifest',

    writeBundle(_options, bundle) {
      const filesOf = (name: string): string[] => {
        const file = bundle[name];

        return [name, ...(file?.type === 'chunk' ? file.imports.flatMap(filesOf) : [])];
      };

      const groups = Object.values(bundle).flatMap((file) =>
        file.type === 'chunk' && file.isEntry ? [[file.name, [...new Set(filesOf(file.fileName))]]] : [],
      );

      const earlier = existsSync(MANIFEST) ? JSON.parse(readFileSync(MANIFEST, 'utf8')) : {};

      return this.fs.writeFile(MANIFEST, JSON.stringify({ ...earlier, ...Object.fromEntries(groups) }));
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

/** The manifest as the script holds it, in the form that chunk-loader.ts reads. */
function compactManifest(): Record<string, string> {
  const groups: Record<string, string[]> = JSON.parse(readFileSync(MANIFEST, 'utf8'));

  const listings = Object.entries(groups).map(([name, [entry, ...imports]]) => [
    LANGUAGES.includes(name) ? 'language' : name,
    [entry, ...imports.sort()]
      .join(' ')
      .replaceAll(/chunks\/|\.js/g, '')
      .slice(`${name}-`.length),
  ]);

  return Object.fromEntries(listings);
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
    publicDir: false,
    plugins: [buildInfo()],
    define: { CHUNK_MANIFEST: JSON.stringify(compactManifest()) },
    build: {
      ...shared,
      minify: 'terser',
      terserOptions: {
        ecma: 2020,
        compress: { passes: 3, unsafe_arrows: true, unsafe_methods: true, ...FOR_BROTLI },
        mangle: { properties: { regex: SCRIPT_ONLY } },
      },
      // Oxc's minifier runs after Terser, and finds some more.
      rolldownOptions: { output: { minify: true, postBanner: COMPILE_AT_ONCE } },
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
    // Built alone, it needs no Lit, and keeps its name across an upgrade that changes only the elements.
    case 'calls':
      return chunks({ calls: 'src/client/api/calls.ts' }, []);
    default:
      return chunks(ENTRIES, SHARED);
  }
});
