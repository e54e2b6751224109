import { once } from 'node:events';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { MINUTE, SECOND } from '../clock.js';
import type { Config } from '../config/config.js';
import { SettingError } from '../config/setting-error.js';
import { limitBodyTime } from './body-deadline.js';
import type { AppEnv } from './context.js';
import { afterUnreadBody } from './unread-body.js';

const SHUTDOWN_GRACE = 10 * SECOND;

const TIMEOUTS = {
  headersTimeout: 10 * SECOND,
  // For an upload that a guard has let in. `limitBodyTime` gives every other request far less.
  requestTimeout: 15 * MINUTE,
  connectionsCheckingInterval: 2 * SECOND,
  // Longer than the usual 60 seconds of a proxy, which would otherwise send a request down a connection being closed.
  keepAliveTimeout: 65 * SECOND,
};

/** Starts listening. Resolves with the function that stops, after the requests under way have been answered. */
export async function listen(app: Hono<AppEnv>, { host, port }: Config): Promise<() => Promise<void>> {
  const answer = getRequestListener(app.fetch);
  const answerAndClose = getRequestListener(async (request, bindings) =>
    afterUnreadBody(bindings.incoming, await app.fetch(request, bindings)),
  );

  let requestsUnderWay = 0;

  // Browsers open connections ahead of need and keep them, so waiting for the connections to end would never do.
  const hangUpIfDone = () => {
    if (!server.listening && requestsUnderWay === 0) {
      server.closeAllConnections();
    }
  };

  const server = createServer(TIMEOUTS, (request, response) => {
    requestsUnderWay += 1;
    limitBodyTime(request, response);

    response.once('close', () => {
      requestsUnderWay -= 1;
      hangUpIfDone();
    });

    void (response.shouldKeepAlive ? answer : answerAndClose)(request, response);
  });

  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' || error.code === 'EACCES'
      ? new SettingError('PORT', `${port} is in use or not allowed (${error.code}). Choose another.`)
      : new SettingError('HOST', `is not an address of this machine (${error.code}).`);
  });

  return async () => {
    const deadline = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE);
    const closed = once(server.close(), 'close');

    hangUpIfDone();
    await closed;
    clearTimeout(deadline);
  };
}
