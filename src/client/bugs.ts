import type { EventBus } from './event-bus.js';
import { fail, type Failure } from './reply.js';

/** Tells the developer of an exception that nothing expected: in the console, with its stack, and as an `ERROR` event. */
export function reportBug(bus: EventBus, error: unknown): Failure {
  const code = 'unexpected_error';
  const message = String(error);

  console.error('[ailita]', error);
  bus.emit('ERROR', { code, message, context: 'bug' });

  return fail(code, message);
}

/**
 * Whether a chunk did not arrive, as opposed to one that threw. Both can be a `TypeError`, so only the words tell them
 * apart: those of Chromium and Firefox, of Safari, and of webpack.
 */
export function isLoadFailure(error: unknown): boolean {
  // A file that fails its integrity check gives the event of its preload.
  return error instanceof Event || /imported module|module script|MIME type|loading chunk/i.test(String(error));
}
