import type { AuditEntry, WebhookFormat } from '../../../contract/audit.js';
import { withoutDirectionControls } from '../../../contract/names.js';

// The services' documented limits, in characters.
const SLACK_SECTION_LIMIT = 3000;
const DISCORD_CONTENT_LIMIT = 2000;

const DISCORD_SUPPRESS_EMBEDS = 1 << 2;

const SLACK_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/**
 * Slack and Discord answer 404 for a webhook or a channel that was deleted, and Discord 401 for a token that is not the
 * webhook's. From a tenant's own receiver, those may only mean that it is being deployed.
 */
const GONE_STATUSES: Record<WebhookFormat, number[]> = { json: [410], slack: [404, 410], discord: [401, 404, 410] };

export function meansGone(format: WebhookFormat, status: number | null): boolean {
  return status !== null && GONE_STATUSES[format].includes(status);
}

export function bodyFor(format: WebhookFormat, entry: AuditEntry): object {
  switch (format) {
    case 'json':
      return { type: entry.tag, timestamp: entry.timestamp, data: entry };

    case 'slack': {
      const text = fit(summaryOf(entry), SLACK_SECTION_LIMIT, (character) => SLACK_ENTITIES[character] ?? character);
      const blocks = [{ type: 'section', text: { type: 'plain_text', text, emoji: false } }];

      return { text, blocks, mrkdwn: false, unfurl_links: false, unfurl_media: false };
    }

    case 'discord': {
      const content = fit(summaryOf(entry), DISCORD_CONTENT_LIMIT, (character) =>
        character.replace(/[\\*_~`|<>[\]#@]/, '\\$&'),
      );

      return { content, allowed_mentions: { parse: [] }, flags: DISCORD_SUPPRESS_EMBEDS };
    }
  }
}

/** Each fact on a line of its own. People's text is kept to its line, so that it cannot pass for another fact. */
function summaryOf({
  tag,
  severity,
  status,
  source,
  memberId,
  actor,
  error,
  page,
  ip,
  metadata,
  timestamp,
}: AuditEntry): string {
  const details = Object.keys(metadata).length > 0 && JSON.stringify(metadata);
  const facts = {
    Time: timestamp,
    Source: source,
    Member: memberId,
    By: actor?.label,
    Address: ip,
    Error: error,
    Page: page,
    Details: details,
  };

  const lines = Object.entries(facts).flatMap(([name, value]) => {
    return value ? `${name}: ${withoutDirectionControls(value).replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')}` : [];
  });

  return [`${tag} ${status ? 'succeeded' : 'failed'} (${severity})`, ...lines]
    .join('\n')
    .replace(/@(?=everyone|here|channel)/gi, '@\u200b');
}

/** Escapes text and cuts it to a length, never through a character or its escape. */
function fit(text: string, limit: number, escape: (character: string) => string): string {
  let fitted = '';

  for (const character of text) {
    const escaped = escape(character);

    if (fitted.length + escaped.length >= limit) {
      return `${fitted}…`;
    }

    fitted += escaped;
  }

  return fitted;
}
