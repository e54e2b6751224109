import type { Chunks, LoadChunk } from './chunks.js';

/** For each chunk, its entry and then every file that the entry imports, as names in the folder beside the script. */
export type ChunkManifest = Record<keyof Chunks, [entry: string, ...imports: string[]]>;

/** Loads chunks from beside the script, all of one's files at once. */
export function createChunkLoader(scriptUrl: string, manifest: ChunkManifest): LoadChunk {
  const loaded = new Map<string, Promise<never>>();
  let failures = 0;

  function fetchFiles(name: keyof Chunks): Promise<never> {
    // Some browsers remember a failed import until the page reloads, so another try needs another URL.
    const files = manifest[name].map(
      (file, index) => `chunks/${file}.js${failures && !index ? `?try=${failures}` : ''}`,
    );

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
