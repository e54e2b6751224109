import { createHmac, randomInt } from 'node:crypto';
import type { Factor } from '../../auth/factors/factor.js';
import { hashesMatch, randomToken } from '../../platform/vault/tokens.js';

const CODE_COUNT = 10;

/** Without 0 and O, 1, I and L, 2 and Z, 5 and S, 8 and B, U and V. Twelve of these make 54 bits. */
const ALPHABET = 'ACDEFGHJKMNPQRTWXY34679';

/** The key is the enrolment's own and is stored encrypted, so the hashes outlive a change of the server's secret. */
interface Codes {
  key: string;
  hashes: string[];
}

export const backupCodeFactor: Factor<unknown, Codes, Codes> = {
  id: 'backup-code',
  label: 'Backup codes',
  description: 'For when your other methods are out of reach.',
  instruction: 'Enter one of the backup codes that you saved.',
  kind: 'backup',
  prompt: 'code',

  isUsedUp: ({ data, spent }) => spent.length >= data.hashes.length,
  describeEnrolment: ({ data, spent }) => ({ remaining: data.hashes.length - spent.length }),

  startEnrolment() {
    const key = randomToken();
    const backupCodes = Array.from({ length: CODE_COUNT }, () => [group(), group(), group()].join('-'));

    return { state: { key, hashes: backupCodes.map((code) => hashCode(key, code)) }, options: { backupCodes } };
  },

  finishEnrolment: ({ state }) => ({ status: 'enrolled', data: state }),

  verify({ enrolments: [enrolment], input }) {
    if (!enrolment) {
      return { status: 'wrong' };
    }

    const typed = hashCode(enrolment.data.key, input.code ?? '');
    const index = enrolment.data.hashes.findIndex((hash) => hashesMatch(hash, typed));

    return index < 0 ? { status: 'wrong' } : { status: 'verified', enrolmentId: enrolment.id, spent: String(index) };
  },
};

function group(): string {
  return Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
}

function hashCode(key: string, code: string): string {
  return createHmac('sha256', key).update(code.toUpperCase().replaceAll('-', '')).digest('base64url');
}
