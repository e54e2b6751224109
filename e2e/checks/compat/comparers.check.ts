import { unexcused } from '../../../scripts/compat/corrections.js';
import { readEnvironment } from '../../../scripts/compat/environment.js';
import { readInternals } from '../../../scripts/compat/layouts.js';
import { COMPARERS } from '../../../scripts/compat/surfaces.js';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expect, surfacesOf, test } from './testing/fixtures.js';

// The guard must be able to fail. Each case changes a copy of the first release's real surface, which never moves.

const commandOf = ({ commands }, name) => commands.commands.find(({ names }) => names.includes(name));
const flagOf = (surfaces, name, flag) => commandOf(surfaces, name).options.find(({ flags }) => flags.includes(flag));
const remove = (list, item) => list.splice(list.indexOf(item), 1);

const verifyElement = ({ manifest }) =>
  manifest.modules.flatMap(({ declarations }) => declarations).find(({ tagName }) => tagName === 'ailita-verify');

const transition = (surfaces) => verifyElement(surfaces).attributes.find(({ name }) => name === 'transition');

/** The surface, a change, and the break that it must be reported as, if any. */
const CASES = [
  [
    'packages',
    (copy) => remove(copy.packages.offers, 'withAuth of ailita/verify'),
    'withAuth of ailita/verify is removed',
  ],
  [
    'packages',
    (copy) => remove(copy.packages.offers, 'useAuth of ailita-sdk/react'),
    'useAuth of ailita-sdk/react is removed',
  ],
  ['packages', (copy) => copy.packages.demands.ailita.push('requires react'), 'ailita now requires react'],
  ['elements', (copy) => verifyElement(copy).slots.pop(), '<ailita-verify> slots "footer" is removed'],
  ['elements', (copy) => verifyElement(copy).cssParts.pop(), '<ailita-verify> cssParts "card" is removed'],
  [
    'elements',
    (copy) => (transition(copy).type.text = "'slide' | undefined"),
    `<ailita-verify> attributes "transition" as 'fade' is removed`,
  ],
  ['elements', (copy) => (transition(copy).type.text += " | 'zoom'")],
  [
    'commands',
    (copy) => (flagOf(copy, 'restore', '--force').flags = ['--replace']),
    'ailita restore --force is removed',
  ],
  ['commands', (copy) => flagOf(copy, 'export', '--format').choices.pop(), 'ailita export --format csv is removed'],
  ['commands', (copy) => (flagOf(copy, 'export', '--output').isRequired = true), 'ailita export now requires --output'],
  [
    'commands',
    (copy) => commandOf(copy, 'migrate').arguments.push({ isRequired: true }),
    'ailita migrate now requires argument 1',
  ],
  ['commands', (copy) => (flagOf(copy, 'export', '--tenant').isRequired = false)],
  ['tenant', (copy) => delete copy.tenant.audience, 'audience is removed'],
  ['errors', (copy) => delete copy.errorStatus.conflict, 'conflict with status 409 is removed'],
  ['errors', (copy) => (copy.errorStatus.forbidden = 401), 'forbidden with status 403 is removed'],
  ['errors', (copy) => (copy.errorStatus.teapot = 418)],
  ['audit', (copy) => remove(copy.auditEvents, 'sign-in'), 'ailita:sign-in is removed'],
  ['languages', (copy) => remove(copy.languages, 'ja'), 'ja is removed'],
  ['texts', (copy) => remove(copy.texts.screens, 'Verification code'), '"Verification code" of the screens is removed'],
  [
    'texts',
    (copy) => remove(copy.texts.mails, 'Accept the invitation'),
    '"Accept the invitation" of the emails is removed',
  ],
];

for (const [surface, change, name] of CASES) {
  test(`${surface}: ${name ? `it reports that ${name}` : 'it allows what only offers more'}`, async () => {
    const released = await surfacesOf(await builtRelease(RELEASES[0]));
    const copy = structuredClone(released);

    change(copy);

    expect(copy).not.toEqual(released);
    expect(COMPARERS[surface](released, copy)).toEqual(name ? [name] : []);
  });
}

test('environment: it reports a variable that is ignored, a value that is refused and a new default', async () => {
  const folder = await builtRelease(RELEASES[0]);
  const { readConfig } = await readInternals(folder);

  const environment = readEnvironment(folder, ({ AILITA_METRICS_TOKEN: _ignored, ...settings }) => {
    if (settings.AILITA_LOG_LEVEL === 'silent') {
      throw new Error('Refused');
    }

    return readConfig({ ...settings, AILITA_AUDIT_RETENTION_DAYS: settings.AILITA_AUDIT_RETENTION_DAYS || '30' });
  });

  expect(COMPARERS.environment(await surfacesOf(folder), { environment })).toEqual(
    expect.arrayContaining([
      `AILITA_METRICS_TOKEN="${'s'.repeat(16)}" is removed`,
      'AILITA_LOG_LEVEL="silent" is removed',
      'AILITA_AUDIT_RETENTION_DAYS="90" as the default is removed',
    ]),
  );
});

test('a correction excuses only its own break, and fails when it is stale or has no reason', () => {
  const entry = { releases: ['first'], name: 'errors: a', reason: 'It was wrong.' };
  const problemsOf = (breaks, correction, release = 'first') =>
    unexcused(breaks, [correction], release, ['first', 'second']);

  expect(problemsOf(['errors: a', 'errors: b'], entry)).toEqual(['errors: b']);
  expect(problemsOf(['errors: a'], entry, 'second')).toEqual(['errors: a']);
  expect(problemsOf([], entry)).toEqual(['The correction "errors: a" matches nothing']);
  expect(problemsOf(['errors: a'], { ...entry, reason: ' ' })).toEqual(['The correction "errors: a" has no reason']);
  expect(problemsOf([], { ...entry, releases: ['other'] })).toEqual([
    'The correction "errors: a" must name releases of the list',
  ]);
});
