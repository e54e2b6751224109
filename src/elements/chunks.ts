import type { ModalGroup } from '../client/api/modals.js';
import type { ClientChunks, Started } from '../client/chunks.js';
import type { LanguageCode } from '../contract/languages.js';
import type { ShowDialog } from './kit/dialog.js';
import type { Texts } from './kit/language.js';

export type ElementGroup = ModalGroup | 'challenge' | 'page';

/** What is fetched on first use, and what each exports. */
export type Chunks = ClientChunks &
  Record<ModalGroup, { showDialog: ShowDialog }> &
  Record<Exclude<ElementGroup, ModalGroup>, object> &
  Record<Exclude<LanguageCode, 'en'>, { default: Texts }>;

/** After a failure it can be called again. */
export type FetchChunk = <Name extends keyof Chunks>(name: Name) => Promise<Chunks[Name]>;

/** Fetches and defines a group of elements, beside the texts for them. */
export type LoadElements = <Group extends ElementGroup>(group: Group) => Promise<Started<Chunks[Group]>>;
