import { Hono } from 'hono';
import { etag } from 'hono/etag';
import type { AppEnv, HttpContext } from './context.js';

/** Something that is served outside the API: a file, a page for people, or a probe. */
export interface Page {
  /** With `:name` for a parameter. */
  path: string;
  /** Throws to refuse the request. `anyone` says that the page is public. */
  guard(context: HttpContext): void;
  handle(context: HttpContext): Response | Promise<Response>;
  /** Answers 304 when the browser has this very content already. */
  hasEtag?: boolean;
  /** Is asked for by machines every few seconds, and so is logged only at the level `debug`. */
  isProbe?: boolean;
}

export function anyone(): void {}

/** Any page may load these files, also as a module or with `integrity`, and also if it is cross-origin isolated. */
export const PUBLIC_FILE_HEADERS = {
  'Access-Control-Allow-Origin': '*',
  'Cross-Origin-Resource-Policy': 'cross-origin',
};

export function pageRouter(pages: Page[]): Hono<AppEnv> {
  const router = new Hono<AppEnv>();

  for (const page of pages) {
    const answer = (context: HttpContext) => {
      page.guard(context);

      return page.handle(context);
    };

    if (page.hasEtag) {
      router.get(page.path, etag(), answer);
    } else {
      router.get(page.path, answer);
    }
  }

  return router;
}
