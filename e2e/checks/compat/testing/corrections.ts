import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { unexcused } from '../../../../scripts/compat/corrections.js';
import { RELEASES } from '../../../../scripts/releases.js';

const corrections = JSON.parse(readFileSync(new URL('../corrections.json', import.meta.url), 'utf8'));

/** The static host's check answers for the entries that begin with this, and the comparison of surfaces for all others. */
const isOfScript = ({ name }) => name.startsWith('script: ');

export const SCRIPT_CORRECTIONS = corrections.filter(isOfScript);
export const SURFACE_CORRECTIONS = corrections.filter((entry) => !isOfScript(entry));

/** The breaks must be exactly those that are listed. */
export function expectOnlyCorrections(breaks, listed, release) {
  const problems = unexcused(breaks, listed, release, RELEASES);

  expect(problems.length, `See docs/compatibility.md.\n\n${problems.join('\n')}\n`).toBe(0);
}
