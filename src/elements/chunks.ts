import type { callsOf } from '../client/api/calls.js';
import type { ModalGroup } from '../client/api/modals.js';
import type { Core } from '../client/client.js';
import type { startPwa } from '../client/pwa/start.js';
import type { startSession } from '../client/session/stage.js';
import type { LanguageCode } from '../contract/languages.js';
import type { ShowDialog } from './kit/dialog.js';
import type { Texts } from './kit/language.js';

export type ElementGroup = ModalGroup | 'challenge' | 'page';

/** What is fetched on first use, and what each gives. */
export type Chunks = Record<ModalGroup, { showDialog: ShowDialog }> &
  Record<Exclude<ElementGroup, ModalGroup>, unknown> &
  Record<Exclude<LanguageCode, 'en'>, { default: Texts }> & {
    core: Core;
    session: { startSession: typeof startSession };
    calls: { callsOf: typeof callsOf };
    pwa: { startPwa: typeof startPwa };
  };

/** After a failure it can be called again. */
export type LoadChunk = <Name extends keyof Chunks>(name: Name) => Promise<Chunks[Name]>;

/** Fetches and defines a group of elements, beside the texts for them. */
export type LoadElements = <Group extends ElementGroup>(group: Group) => Promise<Chunks[Group]>;
