import { readFileSync } from 'node:fs';
import { unexcused } from '../../../scripts/compat/corrections.js';
import { compareSurfaces } from '../../../scripts/compat/surfaces.js';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expect, surfacesOf, test, WORKING_TREE } from './testing/fixtures.js';

const corrections = JSON.parse(readFileSync(new URL('corrections.json', import.meta.url), 'utf8'));

for (const release of RELEASES) {
  test(`nothing that ${release} promised is removed or narrowed`, async () => {
    const breaks = compareSurfaces(await surfacesOf(await builtRelease(release)), await surfacesOf(WORKING_TREE));
    const problems = unexcused(breaks, corrections, release, RELEASES);

    expect(problems, `See docs/compatibility.md.\n\n${problems.join('\n')}\n`).toHaveLength(0);
  });
}
