import type { ElementGroup, LoadElements } from './modals.js';

/** For each group, its entry and then every file that the entry imports, relative to the script. */
export type ChunkManifest = Record<ElementGroup, [entry: string, ...imports: string[]]>;

/** Loads elements from beside the script, all of a group's files at once. */
export function createChunkLoader(scriptUrl: string, manifest: ChunkManifest): LoadElements {
  let failures = 0;

  return async (group) => {
    const [entry, ...imports] = manifest[group];

    // Some browsers remember a failed import until the page reloads, so another try needs another URL.
    const files = [failures ? `${entry}?try=${failures}` : entry, ...imports];

    try {
      await Promise.all(files.map((file) => import(/* @vite-ignore */ new URL(file, scriptUrl).href)));
    } catch (error) {
      failures += 1;

      // The cached script may be older than the server, and name files that are gone. A reload must get the new one.
      fetch(scriptUrl, { cache: 'reload', mode: 'no-cors' }).catch(() => undefined);

      throw error;
    }
  };
}
