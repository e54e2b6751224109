import { expect, test } from 'vitest';
import { FEATURES } from '../../app/features.js';
import { wordingFor } from '../../auth/factors/factor-wording.js';

test('a refusal asks for a passkey only where phr is demanded', () => {
  const builtIn = FEATURES.flatMap(({ factor }) => factor ?? []);

  expect(wordingFor(builtIn, 'phr')).toEqual({ singular: 'a passkey', plural: 'passkeys', reasonPrefix: 'passkey' });
  expect(wordingFor(builtIn, '2fa')).toMatchObject({ singular: 'a second factor', reasonPrefix: 'factor' });
});
