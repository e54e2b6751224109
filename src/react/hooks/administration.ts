import { pathPart } from '../../client/api/path-part.js';
import { fail } from '../../client/reply.js';
import { AilitaError, type Outcome } from '../ailita-error.js';
import { pageWidget } from '../page-widget.js';
import { administer } from '../step-up.js';

/** Makes a change. Every hook, element and tab then fetches what it shows again. */
export async function makeChange<Payload>(method: string, path: string, body?: object): Promise<Outcome<Payload>> {
  const reply = await administer<Payload>(path, { method, body });

  if (reply.success) {
    await pageWidget().client.session.accountChanged();
  }

  return reply;
}

/** An argument as one part of a path. */
export function idPart(name: string, id: string): string {
  try {
    return pathPart(id);
  } catch {
    throw new AilitaError(fail('invalid_argument', `${name} must be an id.`));
  }
}
