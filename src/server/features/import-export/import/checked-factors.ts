import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import type { IncomingFactor } from './incoming-member.js';
import type { MemberEntry } from './open-source.js';

/** Has each built-in factor check what a row brings for it. A row that one refuses becomes a problem. */
export function withCheckedFactors({ builtInFactors }: Services, entry: MemberEntry): MemberEntry {
  if ('problem' in entry || typeof entry.value === 'string') {
    return entry;
  }

  const { otpKey, factors = [] } = entry.value;

  if (!otpKey && factors.length === 0) {
    return entry;
  }

  const importer = builtInFactors.find(({ importedKeyColumn }) => importedKeyColumn);
  const fromKey: IncomingFactor[] = importer && otpKey ? [{ method: importer.id, kind: 'primary', data: otpKey }] : [];

  function check(factor: IncomingFactor): IncomingFactor {
    const checkImported = builtInFactors.find(({ id }) => id === factor.method)?.checkImported;

    return checkImported ? { ...factor, data: checkImported(factor.data) } : factor;
  }

  try {
    return { ...entry, value: { ...entry.value, factors: [...factors, ...fromKey].map(check) } };
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }

    return { file: entry.file, row: entry.row, blame: entry.blame, problem: error.message };
  }
}
