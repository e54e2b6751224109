import Bowser from 'bowser';
import type { Session } from '../../contract/member.js';
import { toIsoDate } from '../clock.js';
import type { SessionRow } from '../db/schema.js';

export function describeSession(row: SessionRow, currentId: string): Session {
  const agent = row.userAgent ? Bowser.parse(row.userAgent) : undefined;
  const browser = agent?.browser.name || null;
  const os = agent?.os.name || null;

  return {
    id: row.id,
    deviceName: [browser, agent?.platform.model ?? os].filter(Boolean).join(' on ') || null,
    deviceOs: os,
    deviceBrowser: browser,
    lastIp: row.lastIp,
    createdAt: toIsoDate(row.createdAt),
    lastSeenAt: toIsoDate(row.lastSeenAt),
    current: row.id === currentId,
  };
}
