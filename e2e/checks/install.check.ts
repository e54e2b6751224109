import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { build } from 'vite';
import { ROOT } from '../../scripts/run.js';
import { RIGHT_CALLS, WRONG_CALLS } from '../../src/contract/testing/sample-calls.js';
import { jestSuite, typedModule } from '../testing/commonjs-suite.js';
import { test as base, button, expect, field, fillAndSubmit, PASSWORD, typeCode } from '../testing/fixtures.js';
import { Project, shareSqliteBinary, versionInCheckout } from '../testing/project.js';

/** Where no binary is to be had, an install compiles SQLite. */
const INSTALLING = 900_000;

const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };

/** What a React project with a back end has of its own. */
const OWN_PACKAGES = ['react', 'react-dom', '@types/react', '@types/node'].map(
  (name) => `${name}@${versionInCheckout(name)}`,
);

const JEST = ['jest@30.5.2', 'jest-environment-jsdom@30.5.2'];

const test = base.extend({
  newProject: [
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'ailita-install-'));
      const environment = shareSqliteBinary(folder);

      await use((name) => new Project(join(folder, name), environment));
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],

  tarballs: [
    async ({ newProject }, use) => {
      const packs = newProject('packs');

      // The file's name comes last, after those of the scripts that npm ran.
      const pack = (source) => join(packs.folder, packs.run('npm', 'pack', source).split('\n').at(-1));

      // In this order: packing the first runs the build, which writes the second.
      await use({ ailita: pack(ROOT), 'ailita-sdk': pack(join(ROOT, 'dist/ailita-sdk')) });
    },
    { scope: 'worker', timeout: INSTALLING },
  ],

  /** For each package, a folder that was empty, with nothing but that package installed. */
  installed: [
    async ({ newProject, tarballs }, use) => {
      const projects = { ailita: newProject('whole'), 'ailita-sdk': newProject('sdk') };

      Object.entries(projects).forEach(([name, project]) => project.install(tarballs[name]));
      await use(projects);
    },
    { scope: 'worker', timeout: INSTALLING },
  ],
});

test.describe.configure({ timeout: INSTALLING });
test.use({ actionTimeout: 30_000 });

async function signUp(page, url, email) {
  async function emailedCode() {
    const inbox = await (await fetch(`${url}/dev/inbox.json`)).json();

    return /^\d{6}$/m.exec(inbox.find(({ to }) => to === email)?.text)?.[0];
  }

  await button(page, 'Sign up').click();
  await expect(field(page, 'First name')).toBeVisible();
  await fillAndSubmit(page, { 'First name': 'Pat', Email: email, Password: PASSWORD });
  await expect.poll(emailedCode).toBeDefined();
  await typeCode(page, await emailedCode());
  await expect.poll(() => page.evaluate(() => ailita.token.hasToken())).toBe(true);
}

/** Signs up on a page with the script tag, and then signs in with that password. */
async function expectToSignIn(page, site, url) {
  site.scriptTag = `<script defer src="${url}/t/demo/ailita.js"></script>`;
  await page.goto(site.url);
  await button(page, 'Open').click();
  await signUp(page, url, 'pat@example.com');
  await page.evaluate(() => ailita.token.signOut());
  await page.reload();
  await button(page, 'Open').click();
  await fillAndSubmit(page, { Email: 'pat@example.com', Password: PASSWORD });

  await expect
    .poll(() => page.evaluate(async () => (await ailita.token.getCurrentMember()).member?.email))
    .toBe('pat@example.com');
}

function expectOnlyWrongCallsToFail(project, sources, wrongCalls, options) {
  expect(project.compile({ ...sources, 'wrong.mts': wrongCalls.join('\n') }, options)).toEqual(
    wrongCalls.map((_, index) => `wrong.mts:${index + 1}`),
  );
}

test('from npm pack, `npx ailita dev` signs a member in, and serves types that a strict project compiles against', async ({
  installed,
  newProject,
  page,
  site,
}) => {
  await installed.ailita.withDevServer(async (url) => {
    const sources = {
      'ailita.d.ts': await (await fetch(`${url}/ailita.d.ts`)).text(),
      'right.mts': RIGHT_CALLS.replace('TYPES', './ailita.js'),
    };

    await expectToSignIn(page, site, url);

    for (const skipLibCheck of [true, false]) {
      expectOnlyWrongCallsToFail(newProject('page'), sources, WRONG_CALLS, { ...BUNDLER, skipLibCheck, types: [] });
    }
  });
});

test("ailita-sdk brings none of the server's dependencies, and a bundle of it signs a member in", async ({
  installed,
  page,
  site,
}) => {
  const { folder } = installed['ailita-sdk'];
  const modules = readdirSync(join(folder, 'node_modules'));

  expect(
    modules.filter((name) => /sqlite|^pg|kysely|hono|nodemailer|node-rs|pino|zod|commander|^react/.test(name)),
  ).toEqual([]);
  expect(readdirSync(join(folder, 'node_modules/ailita-sdk')).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'package.json',
  ]);
  expect(existsSync(join(installed.ailita.folder, 'node_modules/ailita/dist/ailita-sdk'))).toBe(false);

  await installed.ailita.withDevServer(async (url) => {
    installed['ailita-sdk'].write(
      'index.html',
      `<script type="module">
        import * as sdk from 'ailita-sdk';

        window.ailita = sdk;
        sdk.init({ slug: 'demo', baseUrl: '${url}/api/v1' });
        sdk.openLoginModal();
      </script>`,
    );

    await build({ root: folder, base: '/app/', configFile: false, logLevel: 'warn' });
    site.app.use('/app', express.static(join(folder, 'dist')));
    await page.goto(`${site.url}/app/`);
    await signUp(page, url, 'kim@example.com');

    const token = await page.evaluate(() => ailita.getAccessToken());

    const backEnd = `
      import { verifyAccessToken } from 'ailita-sdk/verify';

      console.log((await verifyAccessToken('${token}', { issuer: '${url}/t/demo' })).email);`;

    expect(installed['ailita-sdk'].run(process.execPath, '--input-type=module', '--eval', backEnd)).toBe(
      'kim@example.com',
    );
  });
});

for (const name of ['ailita', 'ailita-sdk']) {
  test(`${name} passes publint and Are the Types Wrong`, ({ tarballs, newProject }) => {
    const lint = (program, ...args) => newProject('packs').run(join(ROOT, 'node_modules/.bin', program), ...args);

    lint('publint', tarballs[name], '--strict');

    lint('attw', tarballs[name], '--no-definitely-typed', '--exclude-entrypoints', 'server');

    // `/server` is an ES module only, which every Node.js that it supports can also `require`.
    lint('attw', tarballs[name], '--no-definitely-typed', '--ignore-rules', 'cjs-resolves-to-esm');
  });

  test(`the entries of ${name} load in Node.js, and a strict project compiles against their types`, ({ installed }) => {
    const project = installed[name];
    const entries = ['', '/react', '/verify', ...(name === 'ailita' ? ['/server'] : [])].map((path) => name + path);

    const sources = {
      'right.mts': RIGHT_CALLS.replace('TYPES', name),
      'entries.mts': entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n'),
    };

    const wrongCalls = [
      ...WRONG_CALLS,
      `import { init } from '${name}'; init({ slug: 'acme' });`,
      `import { useAuth } from '${name}/react'; useAuth().login(42);`,
      `import { requireStepUp } from '${name}/verify'; requireStepUp('billing', 'destroy');`,
    ];

    project.install(...OWN_PACKAGES);
    project.run(process.execPath, '--input-type=module', '--eval', sources['entries.mts']);
    project.run(process.execPath, '--eval', entries.map((entry) => `require('${entry}');`).join(''));

    expectOnlyWrongCallsToFail(project, sources, wrongCalls, {
      module: 'nodenext',
      skipLibCheck: false,
      types: ['node'],
    });
    expectOnlyWrongCallsToFail(project, sources, wrongCalls, { ...BUNDLER, skipLibCheck: true, types: [] });
  });

  test(`Jest, a plain require and a CommonJS TypeScript project can use ${name}`, ({ installed }) => {
    const project = installed[name];
    const node = (...args) => project.run(process.execPath, ...args);
    const requireAll = ['', '/react', '/verify'].map((path) => `require('${name}${path}');`).join('');

    project.install(...OWN_PACKAGES, ...JEST);
    project.write('ailita.test.js', jestSuite(name));

    node('node_modules/jest/bin/jest.js');
    node('node_modules/jest/bin/jest.js', '--env=jsdom');
    node('--no-experimental-require-module', '--eval', requireAll);

    // Where `require` takes ES modules, both ways give one copy, so `instanceof` holds.
    expect(
      node(
        '--eval',
        `import('${name}/verify').then((esm) => console.log(String(esm.VerifyError === require('${name}/verify').VerifyError)))`,
      ),
    ).toBe('true');

    expect(
      project.compile({ 'typed.cts': typedModule(name) }, { module: 'node16', skipLibCheck: false, types: ['node'] }),
    ).toEqual([]);
  });
}

test('from a git URL, `npx ailita dev` signs a member in', async ({ newProject, page, site }) => {
  const repository = newProject('repository');
  const project = newProject('from-git');
  const git = (...args) => repository.run('git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);

  // The checkout as it is now, so that what is not committed yet is checked too.
  git('init');
  git(`--work-tree=${ROOT}`, 'add', '--all');
  git('commit', '--no-gpg-sign', '--no-verify', '--quiet', '--message=Snapshot');

  project.install(`git+${pathToFileURL(repository.folder)}`);
  await project.withDevServer((url) => expectToSignIn(page, site, url));
});
