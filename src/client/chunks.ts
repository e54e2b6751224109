import type { Ailita } from '../contract/browser.js';
import type { start as startCalls } from './api/calls.js';
import type { ShowModal } from './api/modals.js';
import type { Client } from './client.js';
import type * as core from './core.js';
import type { start as startTheme } from './host-theme.js';
import type { explainLoadFailure } from './load-failure.js';
import type { start as startPwa } from './pwa/start.js';
import type { start as startSession } from './session/stage.js';

/** What a chunk's `start` is given. */
export interface Page {
  client: Client;
  show: ShowModal;
  ailita: Pick<Ailita, 'openLoginModal'>;
}

/** The client's code that is fetched on first use. */
export interface ClientChunks {
  core: typeof core;
  failure: { explainLoadFailure: typeof explainLoadFailure };
  session: { start: typeof startSession };
  calls: { start: typeof startCalls };
  pwa: { start: typeof startPwa };
  theme: { start: typeof startTheme };
}

/** A chunk may export `start`, which is called once. What that gives then stands for the chunk. */
export type Started<Chunk> = Chunk extends { start(page: never): infer Result } ? Awaited<Result> : Chunk;

/**
 * Fetches and starts a chunk. It rejects with a `Failure`: that the code did not arrive, or the bug that it threw, which
 * has been reported. After that it can be called again.
 */
export type Load<Chunks> = <Name extends keyof Chunks>(name: Name) => Promise<Started<Chunks[Name]>>;
