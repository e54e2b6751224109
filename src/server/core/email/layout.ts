import { html } from 'hono/html';
import type { LanguageCode } from '../../../contract/languages.js';
import type { Tenant } from '../tenants/tenant.js';
import type { MailMessage } from './mailer.js';
import type { Wording } from './templates.js';
import { directionOf } from './texts.js';

const FONT = "-apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

export async function renderEmail(
  tenant: Tenant,
  wording: Wording,
  language: LanguageCode,
): Promise<Pick<MailMessage, 'subject' | 'text' | 'html'>> {
  const paragraphs = [
    wording.heading,
    wording.lead,
    wording.code,
    wording.link?.url,
    wording.closing,
    wording.inEnglish,
    tenant.name,
  ];

  return {
    subject: wording.subject,
    text: `${paragraphs.filter(Boolean).join('\n\n')}\n`,
    html: String(await renderHtml(tenant, wording, language)),
  };
}

/** Tables and inline styles are all that email programs agree on. The template escapes every value. */
function renderHtml(
  { name, settings }: Tenant,
  { subject, heading, lead, code, link, closing, inEnglish }: Wording,
  language: LanguageCode,
) {
  // Web email drops the outer elements, so the table says it again.
  const dir = directionOf(language);

  return html`<!doctype html>
    <html lang="${language}" dir="${dir}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${subject}</title>
      </head>
      <body style="margin: 0; padding: 32px 16px; background: #f4f4f5">
        <table
          lang="${language}"
          dir="${dir}"
          role="presentation"
          align="center"
          width="100%"
          cellspacing="0"
          style="max-width: 480px"
        >
          <tr>
            <td style="height: 4px; padding: 0; background: ${settings.primaryColor}"></td>
          </tr>
          <tr>
            <td style="padding: 32px; background: #fff; color: #18181b; font: 16px/24px ${FONT}">
              ${settings.logoUrl && html`<img src="${settings.logoUrl}" alt="" height="40" style="margin-bottom: 8px" />`}
              <p style="margin: 0 0 24px; font-weight: 600"><bdi>${name}</bdi></p>
              <h1 style="margin: 0 0 8px; font-size: 22px; line-height: 28px">${heading}</h1>
              <p style="margin: 0 0 24px">${lead}</p>
              ${code && renderCode(code)} ${link && renderLink(link)}
              <p style="margin: 0; color: #52525b; font-size: 14px; line-height: 20px">${closing}</p>
              ${inEnglish && renderInEnglish(inEnglish)}
            </td>
          </tr>
        </table>
      </body>
    </html>`;
}

function renderInEnglish(text: string) {
  return html`<p lang="en" dir="ltr" style="margin: 16px 0 0; color: #52525b; font-size: 14px; line-height: 20px">
    ${text}
  </p>`;
}

function renderCode(code: string) {
  return html`
    <p style="margin: 0 0 24px; padding: 20px; border-radius: 8px; background: #f4f4f5; text-align: center">
      <strong dir="ltr" style="font-size: 32px; line-height: 40px; letter-spacing: 6px">${code}</strong>
    </p>
  `;
}

function renderLink({ label, url }: { label: string; url: string }) {
  const style = 'display: inline-block; padding: 12px 20px; border-radius: 8px; background: #18181b; color: #fff';

  return html`<p style="margin: 0 0 24px">
    <a href="${url}" style="${style}; font-weight: 600; text-decoration: none">${label}</a>
  </p>`;
}
