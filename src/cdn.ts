import type {} from './contract/global.js';
import { createChunkLoader, type ChunkManifest } from './elements/chunk-loader.js';
import { startWidget } from './elements/widget.js';

/** The build puts in the names of the chunks. */
declare const CHUNK_MANIFEST: ChunkManifest;

const script =
  document.currentScript instanceof HTMLScriptElement
    ? document.currentScript
    : document.querySelector<HTMLScriptElement>('script[src*="/ailita.js"]');

const scriptUrl = script?.src ?? '';
const [, serverUrl, slugInUrl] = /^(.*?)(?:\/t\/([^/]+))?\/[^/]*$/.exec(scriptUrl.replace(/[?#].*/, '')) ?? [];
const baseUrl = script?.dataset.baseUrl ?? (serverUrl ? `${serverUrl}/api/v1` : '');

const { ailita } = startWidget(
  { slug: script?.dataset.slug ?? slugInUrl ?? '', baseUrl },
  createChunkLoader(scriptUrl, CHUNK_MANIFEST),
);

if (window.ailita !== ailita) {
  window.ailita = ailita;
  dispatchEvent(new Event('ailita:ready'));
}
