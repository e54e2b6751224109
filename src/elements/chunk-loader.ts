import type { ElementGroup, LoadElements } from './modals.js';

/** For each group, its entry and then every file that the entry imports, relative to the script. */
export type ChunkManifest = Record<ElementGroup, [entry: string, ...imports: string[]]>;

/** Loads elements from beside the script, all of a group's files at once. */
export function createChunkLoader(scriptUrl: string, manifest: ChunkManifest): LoadElements {
  const preloads = new Map<string, Promise<unknown>>();
  const urlOf = (file: string) => new URL(file, scriptUrl).href;

  /** A browser remembers a failed `import()` until the page reloads, but not a failed preload. So the preload goes first. */
  function preload(href: string): Promise<unknown> {
    const link = Object.assign(document.createElement('link'), { rel: 'preload', as: 'script', crossOrigin: '', href });

    return new Promise((resolve, reject) => {
      link.onload = resolve;
      link.onerror = reject;
      document.head.append(link);
    }).catch((error: unknown) => {
      link.remove();
      preloads.delete(href);

      // The cached script may be older than the server and name files that are gone. A reload must get the new one.
      fetch(scriptUrl, { cache: 'reload', mode: 'no-cors' }).catch(() => undefined);

      throw error;
    });
  }

  return async (group) => {
    for (const href of manifest[group].map(urlOf)) {
      preloads.set(href, preloads.get(href) ?? preload(href));
    }

    await Promise.all(manifest[group].map((file) => preloads.get(urlOf(file))));

    return import(/* @vite-ignore */ urlOf(manifest[group][0]));
  };
}
