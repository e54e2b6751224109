import type {} from './contract/global.js';
import { createChunkLoader, type ChunkManifest } from './elements/chunk-loader.js';
import { startWidget } from './elements/widget.js';

/** The build puts this in. */
declare const CHUNK_MANIFEST: ChunkManifest;

const script =
  document.currentScript instanceof HTMLScriptElement
    ? document.currentScript
    : document.querySelector<HTMLScriptElement>('script[src*="/ailita.js"]');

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
