import type {} from './contract/global.js';
import { createChunkLoader, type ChunkManifest } from './elements/chunk-loader.js';
import { startWidget } from './elements/widget.js';

/** The build puts this in. */
declare const CHUNK_MANIFEST: ChunkManifest;

// A module has no `currentScript`.
const script = (document.currentScript ??
  document.querySelector('script[src*="/ailita.js"]')) as HTMLScriptElement | null;

const [, serverUrl, slugInUrl] = /^(.*?)(?:\/t\/([^/]+))?\/[^/]*$/.exec(script?.src.replace(/[?#].*/, '') ?? '') ?? [];
const baseUrl = script?.dataset.baseUrl ?? (serverUrl ? `${serverUrl}/api/v1` : '');

const { ailita } = startWidget(
  { slug: script?.dataset.slug ?? slugInUrl ?? '', baseUrl },
  createChunkLoader(script, CHUNK_MANIFEST),
);

if (window.ailita !== ailita) {
  window.ailita = ailita;
  dispatchEvent(new Event('ailita:ready'));
}
