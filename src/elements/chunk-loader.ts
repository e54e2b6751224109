import type { FetchChunk } from './chunks.js';

/** What the build tells the script about the files in `chunks/`. Each is called `<name>-<version>.js`. */
export interface ChunkManifest {
  /** A hash of all the files. */
  version: string;
  /** All that each chunk imports, so that it need not be found one file after another. */
  imports: Record<string, string[] | undefined>;
  /** For `integrity`. The script has that of the chunk `hashes`, which has the rest. */
  hashes: Record<string, string | undefined>;
}

/** Loads chunks from beside the script, all of one's files at once. If the tag pins the script, each is verified first. */
export function createChunkLoader(script: HTMLScriptElement | null, manifest: ChunkManifest): FetchChunk {
  const retries: Record<string, string | undefined> = {};

  const filesOf = (name: string) => [name, ...(manifest.imports[name] ?? [])];

  /** Some browsers remember a failed import until the page reloads, so another try at a chunk needs another URL. */
  const urlOf = (file: string, name: string) =>
    new URL(`chunks/${file}-${manifest.version}.js${(file === name && retries[name]) || ''}`, script?.src).href;

  /**
   * `import()` takes no hash, and a script tag needs a Trusted Types policy. A preloaded module is checked, and is then
   * the very one that `import()` runs.
   */
  async function verify(name: string): Promise<unknown> {
    if (!manifest.hashes[name]) {
      // The files come into the browser's cache beside their hashes, not after them.
      filesOf(name).forEach((file) => fetch(urlOf(file, name)).catch(() => undefined));
      Object.assign(manifest, await load('hashes'));
    }

    const preload = (file: string) =>
      new Promise((onload, onerror) => {
        const link = Object.assign(document.createElement('link'), {
          rel: 'modulepreload',
          href: urlOf(file, name),
          integrity: manifest.hashes[file],
          nonce: script?.nonce,
          onload,
          onerror,
        });

        document.head.append(link);
      });

    return Promise.all(filesOf(name).map(preload));
  }

  async function load(name: string): Promise<unknown> {
    try {
      if (script?.integrity) {
        await verify(name);
      }

      const [entry] = await Promise.all(filesOf(name).map((file) => import(/* @vite-ignore */ urlOf(file, name))));

      return entry;
    } catch (error) {
      retries[name] = `?try=${Math.random()}`;

      throw error;
    }
  }

  return load as FetchChunk;
}
