import type { LoadCalls } from '../client/api/lazy-calls.js';
import type { startPwa } from '../client/pwa/start.js';
import type { LanguageCode } from '../contract/languages.js';
import type { Texts } from './language.js';

export type ElementGroup = 'login' | 'challenge' | 'console' | 'step-up' | 'admin' | 'page';

/** What is fetched on first use, and what each gives. */
export type Chunks = Record<ElementGroup, unknown> &
  Record<Exclude<LanguageCode, 'en'>, { default: Texts }> & {
    calls: Awaited<ReturnType<LoadCalls>>;
    pwa: { startPwa: typeof startPwa };
  };

/** After a failure it can be called again. */
export type LoadChunk = <Name extends keyof Chunks>(name: Name) => Promise<Chunks[Name]>;

/** Fetches and defines a group of elements, beside the texts for them. */
export type LoadElements = (group: ElementGroup) => Promise<unknown>;
