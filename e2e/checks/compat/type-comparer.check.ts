import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareTypes, typeEntriesOf } from '../../../scripts/compat/types.js';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expect, test } from './testing/fixtures.js';

// Each case replaces a piece of text in a copy of the first release's declarations. A compilation is slow, so one has
// all the cases of a list, and must report exactly their breaks.

const SCRIPT = 'cdn/ailita.d.ts';
const VERIFY = 'verify/index.d.ts';
const FACTOR = 'server/factors/factor.d.ts';
const REACT = 'react/components/verify-mfa.d.ts';

/** By the break that each must be reported as: the file, the old text and the new. */
const BREAKING = {
  'withStepUp of ailita/verify is removed': [VERIFY, 'withAuth, withStepUp', 'withAuth'],
  'VerifyErrorCode of ailita/verify is removed': [VERIFY, ', type VerifyErrorCode', ''],
  'useAuth of ailita-sdk/react is removed': ['ailita-sdk/dist/react/index.d.ts', '{ useAuth,', '{'],
  'WindowEventMap.ailita:ready is removed': [SCRIPT, '"ailita:ready": Event;', ''],
  'Request.auth is removed': ['verify/express.d.ts', /(interface Request \{.*?)auth\?: \w+;/s, '$1'],
  'AilitaConfig.theme loses "auto"': [SCRIPT, 'theme?: "auto" |', 'theme?:'],
  'AilitaConfig.debug is removed': [SCRIPT, 'debug?: boolean;', ''],
  'LoginRequest.code is now required': [SCRIPT, 'interface LoginRequest {', '$& code: string;'],
  'TrackOptions.requireAuth is now required': [SCRIPT, 'requireAuth?:', 'requireAuth:'],
  'SessionApi.revoke(id) loses string': [SCRIPT, 'revoke(id: string)', 'revoke(id: `s_${string}`)'],
  'TokenApi.hasToken(kind) is now required': [SCRIPT, 'hasToken()', 'hasToken(kind: string)'],
  'Session.lastSeenAt may now be null': [SCRIPT, 'lastSeenAt: string', '$& | null'],
  'Session.current may now be undefined': [SCRIPT, 'current: boolean', 'current?: boolean'],
  'CompletedStep.dpopNonce is removed': [SCRIPT, 'dpopNonce?: string;', ''],
  'AilitaEvents.TOKEN_EXPIRED.expiredAt is removed': [SCRIPT, 'expiredAt: number;', ''],
  'BrowserErrorCode loses "file_url"': [SCRIPT, '| "file_url" ', ''],
  'AilitaInstallElement.floating is now read-only': [SCRIPT, 'floating: boolean', 'readonly $&'],
  'VerifyOptions.audience is now required': ['verify/verify-access-token.d.ts', 'audience?:', 'audience:'],
  'VerifyOptions.transition loses "fade"': [REACT, " | 'fade'", ''],
  'Factor.close is now required': [FACTOR, 'isUsedUp?(', 'close(): void; $&'],
  'Verified.at is now required': [FACTOR, 'interface Verified {', '$& at: number;'],
};

const HARMLESS = [
  [SCRIPT, 'interface Member {', '$& locale: string;'],
  [SCRIPT, 'interface MethodInfo {', '$& icon: string;'],
  [SCRIPT, 'interface LoginRequest {', '$& code?: string;'],
  [SCRIPT, 'interface TokenApi {', '$& peek(): string;'],
  [SCRIPT, 'interface AilitaEvents {', '$& CONSENT: { scope: string };'],
  [SCRIPT, 'interface FactorView {', '$& locale: string;'],
  [SCRIPT, 'readonly conflict: 409;', '$& readonly teapot: 418;'],
  [SCRIPT, 'type BrowserErrorCode =', '$& "popup_blocked" |'],
  [SCRIPT, 'revoke(id: string)', 'revoke(id: string | number, reason?: string)'],
  [SCRIPT, /(interface ForgotPasswordRequest \{\s+email)/, '$1?'],
  [SCRIPT, 'replaceUserToken(token: string): void', 'replaceUserToken(token: string): boolean'],
  ['contract/member.d.ts', 'interface Member {', '$& locale: string;'],
  ['contract/sign-in.d.ts', 'interface ChallengeStep {', '$& startedAt: number;'],
  ['verify/verify-error.d.ts', 'type VerifyErrorCode =', "$& 'wrong_client' |"],
  ['server/plugins.d.ts', 'interface SignInAttempt {', '$& country: string;'],
  ['server/plugins.d.ts', 'interface Plugins {', '$& providers?: object[];'],
  [REACT, 'verifyFirst?: boolean;', '$& compact?: boolean;'],
];

async function breaksOf(edits) {
  const release = await builtRelease(RELEASES[0]);
  const copy = mkdtempSync(join(tmpdir(), 'ailita-types-'));
  const filter = (path) => /\.d\.ts$|package\.json$/.test(path) || statSync(path).isDirectory();

  try {
    for (const name of ['package.json', 'dist']) {
      cpSync(join(release, name), join(copy, name), { recursive: true, filter });
    }

    for (const [file, before, after] of edits) {
      const path = join(copy, 'dist', file);
      const text = readFileSync(path, 'utf8');

      expect(text).toMatch(before);
      writeFileSync(path, text.replace(before, after));
    }

    return compareTypes(typeEntriesOf(release), typeEntriesOf(copy));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

test('it reports a dropped export, a narrowed input, a weakened result and a newly required field', async () => {
  expect((await breaksOf(Object.values(BREAKING))).sort()).toEqual(Object.keys(BREAKING).sort());
});

test('it allows new fields of results, new error codes and events, and inputs that take more', async () => {
  expect(await breaksOf(HARMLESS)).toEqual([]);
});
