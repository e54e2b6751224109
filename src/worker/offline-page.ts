import type { LanguageCode } from '../contract/languages.js';

/** The translations are model-made. */
const TEXTS: Record<LanguageCode, [title: string, advice: string, retry: string]> = {
  en: ['You are offline', 'Check your connection.', 'Try again'],
  es: ['Sin conexión', 'Comprueba tu conexión.', 'Reintentar'],
  pt: ['Sem conexão', 'Verifique sua conexão.', 'Tentar novamente'],
  fr: ['Vous êtes hors ligne', 'Vérifiez votre connexion.', 'Réessayer'],
  de: ['Keine Verbindung', 'Bitte die Internetverbindung prüfen.', 'Erneut versuchen'],
  ja: ['オフラインです', '接続を確認してください。', '再試行'],
  ar: ['لا يوجد اتصال', 'تحقق من اتصالك.', 'إعادة المحاولة'],
};

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; text-align: center }
  body { display: grid; place-content: center; min-height: 90vh; padding: 0 16px; overflow-wrap: anywhere }
  h1 { margin: 0; font-size: 24px }
  p { margin: 8px 0 }
  button { margin-top: 16px; padding: 9px 20px; border: 1px solid; border-radius: 8px }
  button { background: none; color: inherit; font: inherit; font-weight: 600; cursor: pointer }`;

/** No link would do: one without the URL's fragment drops it, and one with it only scrolls. */
const SCRIPT = `document.querySelector('button').onclick = () => location.reload();`;

/** What a page that can be neither fetched nor found in a cache shows. It needs no other file. */
export function offlinePage(appName: string): Response {
  const known = navigator.languages.map((tag) => Object.entries(TEXTS).find(([code]) => code === tag.split('-')[0]));
  const [language, [title, advice, retry]] = known.find(Boolean) ?? ['en', TEXTS.en];
  const name = appName.replaceAll(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const nonce = crypto.randomUUID();

  const page = `<!doctype html>
    <html lang="${language}" dir="${language === 'ar' ? 'rtl' : 'ltr'}">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${name}</title>
      <style>${STYLE}</style>
      <main>
        <p dir="auto">${name}</p>
        <h1>${title}</h1>
        <p>${advice}</p>
        <button>${retry}</button>
      </main>
      <script nonce="${nonce}">${SCRIPT}</script>
    </html>`;

  return new Response(page, {
    status: 503,
    headers: {
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': `default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-${nonce}'`,
    },
  });
}
