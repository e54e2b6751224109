import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import type { IncomingFactor } from './incoming-member.js';
import type { MemberEntry } from './open-source.js';

/** Has each built-in factor check what a row brings for it. A row that one refuses becomes a problem. */
export function withCheckedFactors({ builtInFactors }: Services, entry: MemberEntry): MemberEntry {
  if ('problem' in entry || entry.value === 'deleted') {
    return entry;
  }

  const { authenticatorKey, factors = [] } = entry.value;
  const app = builtInFactors.find(({ importsAuthenticatorKeys }) => importsAuthenticatorKeys);
  const fromKey: IncomingFactor[] =
    app && authenticatorKey ? [{ method: app.id, kind: 'primary', data: authenticatorKey }] : [];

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

    return { row: entry.row, problem: error.message };
  }
}
