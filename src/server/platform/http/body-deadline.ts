import type { IncomingMessage, ServerResponse } from 'node:http';
import { SECOND } from '../clock.js';

const DEADLINE = 20 * SECOND;
const SLOW_BODY_ALLOWED = 'slow-body-allowed';

/** Hangs up on a body that trickles in. Node's own timeout is one for all routes, and has to leave room for an upload. */
export function limitBodyTime(request: IncomingMessage, response: ServerResponse): void {
  if (!request.headers['content-length'] && !request.headers['transfer-encoding']) {
    return;
  }

  const timer = setTimeout(() => {
    if (request.complete) {
      return;
    }

    if (!response.headersSent) {
      request.socket.write('HTTP/1.1 408 Request Timeout\r\nConnection: close\r\n\r\n');
    }

    request.socket.destroy();
  }, DEADLINE).unref();

  request.once('close', () => clearTimeout(timer));
  request.once(SLOW_BODY_ALLOWED, () => clearTimeout(timer));
}

export function allowSlowBody(request: IncomingMessage): void {
  request.emit(SLOW_BODY_ALLOWED);
}
