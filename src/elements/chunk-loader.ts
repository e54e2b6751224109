import type { Chunks, LoadChunk } from './chunks.js';

/** A chunk's hash, and then the name of every file that it imports, with spaces between. */
type Listing = string;

/** The languages have one listing for all, since each hash costs the script bytes that do not compress. */
export type ChunkManifest = Partial<Record<keyof Chunks, Listing>> & { language: Listing };

/** Loads chunks from beside the script, all of one's files at once. */
export function createChunkLoader(scriptUrl: string, manifest: ChunkManifest): LoadChunk {
  const loaded = new Map<string, Promise<never>>();
  let failures = 0;

  function fetchFiles(name: keyof Chunks): Promise<never> {
    // Some browsers remember a failed import until the page reloads, so another try needs another URL.
    const files = `${name}-${manifest[name] ?? manifest.language}`
      .split(' ')
      .map((file, index) => `chunks/${file}.js${failures && !index ? `?try=${failures}` : ''}`);

    return Promise.all(files.map((file) => import(/* @vite-ignore */ new URL(file, scriptUrl).href))).then(
      ([entry]) => entry as never,
      (error) => {
        failures += 1;
        loaded.delete(name);

        // The cached script may be older than the server, and name files that are gone. A reload must get the new one.
        fetch(scriptUrl, { cache: 'reload', mode: 'no-cors' }).catch(() => undefined);

        throw error;
      },
    );
  }

  return (name) => {
    const loading = loaded.get(name) ?? fetchFiles(name);

    loaded.set(name, loading);

    return loading;
  };
}
