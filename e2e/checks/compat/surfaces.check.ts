import { compareSurfaces } from '../../../scripts/compat/surfaces.js';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expectOnlyCorrections, SURFACE_CORRECTIONS } from './testing/corrections.js';
import { surfacesOf, test, WORKING_TREE } from './testing/fixtures.js';

for (const release of RELEASES) {
  test(`nothing that ${release} promised is removed or narrowed`, async () => {
    const breaks = compareSurfaces(await surfacesOf(await builtRelease(release)), await surfacesOf(WORKING_TREE));

    expectOnlyCorrections(breaks, SURFACE_CORRECTIONS, release);
  });
}
