import Bowser from 'bowser';
import type { Session } from '../../../contract/member.js';
import { toIsoDate } from '../../platform/clock.js';
import type { MemberRow, SessionRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { liveSessions } from './queries.js';

/** The member's sessions, the last used first. */
export async function listSessions(services: Services, member: MemberRow, currentId?: string): Promise<Session[]> {
  const rows = await liveSessions(services, member).orderBy('lastSeenAt', 'desc').execute();

  return rows.map((row) => describeSession(row, currentId));
}

/** Such as "Firefox on Windows". */
export function deviceNameOf(userAgent: string | null): string | null {
  const agent = userAgent ? Bowser.parse(userAgent) : undefined;

  return [agent?.browser.name, agent?.platform.model ?? agent?.os.name].filter(Boolean).join(' on ') || null;
}

function describeSession(row: SessionRow, currentId: string | undefined): Session {
  const agent = row.userAgent ? Bowser.parse(row.userAgent) : undefined;

  return {
    id: row.id,
    deviceName: deviceNameOf(row.userAgent),
    deviceOs: agent?.os.name || null,
    deviceBrowser: agent?.browser.name || null,
    lastIp: row.lastIp,
    createdAt: toIsoDate(row.createdAt),
    lastSeenAt: toIsoDate(row.lastSeenAt),
    current: row.id === currentId,
  };
}
