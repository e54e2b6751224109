import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { accepts } from 'hono/accepts';
import type { HttpContext } from '../../platform/http/context.js';
import { PUBLIC_FILE_HEADERS } from '../../platform/http/page.js';
import { hashToken } from '../../platform/vault/tokens.js';

export const BUILT_FOLDER = fileURLToPath(new URL('../../../../dist/cdn', import.meta.url));

const CONTENT_TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json; charset=utf-8',
  '.ts': 'text/plain; charset=utf-8',
};

/** In order of preference. */
const ENCODINGS = { br: '.br', gzip: '.gz' };

export interface StaticFile {
  headers: Record<string, string>;
  plain: Uint8Array<ArrayBuffer>;
  compressed: Map<string, Uint8Array<ArrayBuffer>>;
}

/** Reads the built files into memory, by their path in the folder. A request never touches the disk. */
export function loadStaticFiles(): Map<string, StaticFile> {
  const files = new Map<string, StaticFile>();

  for (const path of readdirSync(BUILT_FOLDER, { recursive: true, encoding: 'utf8' })) {
    if (extname(path) in CONTENT_TYPES) {
      files.set(path.replaceAll(sep, '/'), loadFile(path));
    }
  }

  return files;
}

function loadFile(path: string): StaticFile {
  const file = join(BUILT_FOLDER, path);
  const copies = Object.entries(ENCODINGS).filter(([, suffix]) => existsSync(file + suffix));

  const compressed = new Map(copies.map(([encoding, suffix]) => [encoding, readFileSync(file + suffix)]));

  return toStaticFile(path, readFileSync(file), compressed);
}

export function toStaticFile(
  path: string,
  plain: Buffer<ArrayBuffer>,
  compressed: StaticFile['compressed'],
): StaticFile {
  return {
    plain,
    compressed,
    headers: {
      ...PUBLIC_FILE_HEADERS,
      'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
      // A chunk's name holds the hash of its content. The other files keep their names across upgrades.
      'Cache-Control': path.startsWith('chunks') ? 'public, max-age=31536000, immutable' : 'public, max-age=300',
      ETag: `W/"${hashToken(plain.toString()).slice(0, 22)}"`,
      Vary: 'Accept-Encoding',
    },
  };
}

export function sendStaticFile(context: HttpContext, { headers, plain, compressed }: StaticFile): Response {
  if (headers.ETag && context.req.header('if-none-match')?.includes(headers.ETag.slice('W/'.length))) {
    return context.body(null, 304, headers);
  }

  const encoding = accepts(context, {
    header: 'Accept-Encoding',
    supports: [...compressed.keys()],
    default: 'identity',
    // Browsers list gzip before Brotli with equal weight, so among those accepted the server's order decides.
    match: (offers, { supports }) =>
      supports.find((name) => offers.some((offer) => offer.type === name && offer.q > 0)) ?? 'identity',
  });

  const body = compressed.get(encoding);

  return body
    ? context.body(body, 200, { ...headers, 'Content-Encoding': encoding })
    : context.body(plain, 200, headers);
}
