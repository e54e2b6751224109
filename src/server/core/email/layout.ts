import { html, raw } from 'hono/html';
import type { LanguageCode } from '../../../contract/languages.js';
import type { TenantSettings } from '../../../contract/tenant.js';
import { buttonColor } from './button-color.js';
import type { MailMessage } from './mailer.js';
import type { Wording } from './templates.js';
import { directionOf, type Say } from './texts.js';

export interface Brand {
  name: string;
  settings: Pick<TenantSettings, 'logoUrl' | 'primaryColor'>;
}

const FONT = "font-family: -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";
const WRAP = 'word-wrap: break-word; word-break: break-word; overflow-wrap: anywhere';
const TEXT = `${FONT}; font-size: 16px; line-height: 24px; color: #18181b; ${WRAP}`;
const SMALL = 'font-size: 14px; line-height: 20px; color: #52525b';
const HIDDEN = 'display: none; max-height: 0; overflow: hidden; opacity: 0; mso-hide: all';
const TABLE = raw('role="presentation" border="0" cellpadding="0" cellspacing="0"');

/** Classic Outlook knows no `max-width`, and takes Times when it lacks the first font of a list. */
const OUTLOOK = {
  font: raw('<!--[if mso]><style>td, p, h1, a { font-family: Arial, sans-serif !important; }</style><![endif]-->'),
  open: raw(`<!--[if mso]><table ${TABLE} align="center" width="480"><tr><td><![endif]-->`),
  close: raw('<!--[if mso]></td></tr></table><![endif]-->'),
};

/** Fills the rest of a preview with nothing to see, or it would go on into the body and show the code. */
const PREVIEW_FILLER = raw('&zwnj;&nbsp;'.repeat(200));

export async function renderEmail(
  brand: Brand,
  wording: Wording,
  language: LanguageCode,
  say: Say,
): Promise<Pick<MailMessage, 'subject' | 'text' | 'html'>> {
  // Plain text can hide nothing from a preview, so there the code comes after all the sentences.
  const paragraphs = [
    wording.heading,
    wording.lead,
    wording.link?.url,
    wording.closing,
    wording.code,
    wording.inEnglish,
    brand.name,
  ];

  return {
    subject: wording.subject,
    text: `${paragraphs.filter(Boolean).join('\n\n')}\n`,
    html: String(await renderHtml(brand, wording, language, say)),
  };
}

/**
 * Tables and inline styles are all that email clients agree on, and classic Outlook pads and colours only a table's
 * cells. The template escapes every value.
 */
function renderHtml(brand: Brand, wording: Wording, language: LanguageCode, say: Say) {
  // Webmail drops the outer elements, so the table says it again.
  const dir = directionOf(language);

  return html`<!doctype html>
    <html lang="${language}" dir="${dir}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${wording.subject}</title>
        ${OUTLOOK.font}
      </head>
      <body style="margin: 0; padding: 0; background-color: #f4f4f5">
        <div style="${HIDDEN}">${wording.lead}${PREVIEW_FILLER}</div>
        <table lang="${language}" dir="${dir}" ${TABLE} width="100%" bgcolor="#f4f4f5">
          <tr>
            <td style="padding: 32px 16px">${OUTLOOK.open}${renderCard(brand, wording, say)}${OUTLOOK.close}</td>
          </tr>
        </table>
      </body>
    </html>`;
}

function renderCard({ name, settings }: Brand, { heading, lead, code, link, closing, inEnglish }: Wording, say: Say) {
  const border = `border-top: 4px solid ${settings.primaryColor}`;

  return html`
    <table ${TABLE} align="center" width="100%" style="max-width: 480px; table-layout: fixed">
      <tr>
        <td bgcolor="#ffffff" style="padding: 32px 24px; ${border}; ${TEXT}">
          ${settings.logoUrl && renderLogo(settings.logoUrl)}
          <p style="margin: 0 0 24px; font-weight: bold"><bdi>${name}</bdi></p>
          <h1 style="margin: 0 0 8px; font-size: 22px; line-height: 28px">${heading}</h1>
          <p style="margin: 0 0 24px">${lead}</p>
          ${code && renderCode(code)} ${link && renderLink(link, buttonColor(settings.primaryColor), say)}
          <p style="margin: 24px 0 0; ${SMALL}">${closing}</p>
          ${inEnglish && html`<p lang="en" dir="ltr" style="margin: 16px 0 0; ${SMALL}">${inEnglish}</p>`}
        </td>
      </tr>
    </table>
  `;
}

/** Classic Outlook goes by the attribute. For the others, the style lets a wide logo shrink and keep its shape. */
function renderLogo(url: string) {
  const size = 'width: auto; height: auto; max-width: 100%; max-height: 40px';

  return html`<div style="margin: 0 0 8px"><img src="${url}" alt="" height="40" style="${size}" /></div>`;
}

function renderCode(code: string) {
  return html`
    <table ${TABLE} width="100%">
      <tr>
        <td align="center" bgcolor="#f4f4f5" style="padding: 20px 8px; border-radius: 8px; ${TEXT}">
          <strong dir="ltr" style="font-size: 32px; line-height: 40px; letter-spacing: 6px">${code}</strong>
        </td>
      </tr>
    </table>
  `;
}

/** The link is padded so that all of the button can be clicked. Classic Outlook ignores that, and pads the cell. */
function renderLink({ label, url }: { label: string; url: string }, color: string, say: Say) {
  const cell = `border-radius: 8px; background-color: ${color}; mso-padding-alt: 12px 20px; ${TEXT}`;
  const button = 'display: inline-block; padding: 12px 20px; color: #ffffff; font-weight: bold; text-decoration: none';

  return html`
    <table ${TABLE}>
      <tr>
        <td align="center" bgcolor="${color}" style="${cell}"><a href="${url}" style="${button}">${label}</a></td>
      </tr>
    </table>
    <p style="margin: 24px 0 0; ${SMALL}">${say('If the button does not work, open this link:')}</p>
    <p dir="ltr" style="margin: 0; ${SMALL}; word-break: break-all">
      <a href="${url}" style="color: #52525b">${url}</a>
    </p>
  `;
}
