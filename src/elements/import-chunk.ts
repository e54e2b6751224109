import * as core from '../client/core.js';
import * as failure from '../client/load-failure.js';
import * as session from '../client/session/stage.js';
import type { Chunks, FetchChunk } from './chunks.js';

const IMPORTS: { [Name in keyof Chunks]: () => Promise<Chunks[Name]> } = {
  // A bundle has one request anyway, and its returning member should not wait for a second.
  core: async () => core,
  failure: async () => failure,
  session: async () => session,
  calls: () => import('../client/api/calls.js'),
  pwa: () => import('../client/pwa/start.js'),
  theme: () => import('../client/host-theme.js'),
  login: () => import('./login/index.js'),
  challenge: () => import('./challenge/index.js'),
  console: () => import('./console/index.js'),
  'step-up': () => import('./step-up/index.js'),
  admin: () => import('./admin/index.js'),
  page: () => import('./page/index.js'),
  es: () => import('./locales/es.js'),
  pt: () => import('./locales/pt.js'),
  fr: () => import('./locales/fr.js'),
  de: () => import('./locales/de.js'),
  ja: () => import('./locales/ja.js'),
  ar: () => import('./locales/ar.js'),
};

/** Loads chunks in the package, where the host's bundler decides what the files are. */
export const importChunk: FetchChunk = (name) => IMPORTS[name]();
