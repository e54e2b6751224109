import type { IncomingMember } from './incoming-member.js';
import type { Entry } from './open-file.js';

type IncomingEntry = Entry<IncomingMember>;

/** One member's rows from two files. If either is bad they are left out, since that row may be the one that blocks them. */
export function mergeEntries(first: IncomingEntry, second: IncomingEntry): IncomingEntry {
  if ('problem' in first) {
    return first;
  }

  const { value, ...place } = first;

  if (typeof value === 'string') {
    return first;
  }

  if ('problem' in second) {
    const problem = `This member's row ${second.row} in ${second.file} has a problem: ${second.problem}`;

    return { file: first.file, row: first.row, problem, identity: value };
  }

  return {
    ...place,
    value: typeof second.value === 'string' ? second.value : mergeMembers(value, second.value),
    warnings: [...(first.warnings ?? []), ...(second.warnings ?? [])],
  };
}

function mergeMembers(first: IncomingMember, second: IncomingMember): IncomingMember {
  const given = Object.entries(first).filter(([, value]) => value);
  const email = first.email || second.email;

  // Without an id, the second row may be about another account, whose proof of the address must not count for this password.
  const isProven = second.isVerified && Boolean(second.sourceId) && second.email.toLowerCase() === email.toLowerCase();

  return {
    ...second,
    ...Object.fromEntries(given),
    email,
    isVerified: first.isVerified || isProven,
    status: second.status === 'SUSPENDED' ? second.status : first.status,
    metadata: { ...second.metadata, ...first.metadata },
    warnings: [...(first.warnings ?? []), ...(second.warnings ?? [])],
  };
}
