import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';

/**
 * Writes a Brotli and a gzip copy beside each text file, for the server or any static CDN to send.
 *
 * @param {string} folder
 */
export function compressFiles(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });

  for (const name of names.filter((candidate) => /\.(js|css|ts)$/.test(candidate))) {
    const file = join(folder, name);
    const content = readFileSync(file);

    writeFileSync(`${file}.br`, brotliCompressSync(content));
    writeFileSync(`${file}.gz`, gzipSync(content, { level: 9 }));
  }
}
