import { randomUUID } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { routePath } from 'hono/route';
import { clientIp } from '../network/ip-address.js';
import type { Services } from '../services.js';
import type { AppEnv } from './context.js';

export type RequestListener = (method: string, route: string, status: number, milliseconds: number) => void;

declare module '../services.js' {
  interface Services {
    /** Each hears of every request that was answered, by its route's pattern. */
    requestListeners: RequestListener[];
  }
}

/** Gives a request its id and its client's IP address, and writes one line when it is answered. */
export function requestLog(
  { config, logger, requestListeners }: Services,
  probes: string[],
): MiddlewareHandler<AppEnv> {
  return async (context, next) => {
    const startedAt = performance.now();
    const peer = context.env.incoming.socket.remoteAddress ?? '';
    const ip = clientIp(peer, context.req.header('x-forwarded-for'), config.trustedProxies);
    const requestId = randomUUID();

    context.set('ip', ip);
    context.set('requestId', requestId);
    context.env.outgoing.setHeader('X-Request-Id', requestId);
    context.env.outgoing.setHeader('X-Content-Type-Options', 'nosniff');

    await next();

    // The route's pattern, never the URL: a path can hold a challenge's id, and a query someone's email.
    const route = routePath(context);
    const isProbe = context.res.ok && probes.includes(route);
    const milliseconds = performance.now() - startedAt;

    for (const listener of requestListeners) {
      listener(context.req.method, route, context.res.status, milliseconds);
    }

    logger[isProbe ? 'debug' : 'info'](
      {
        requestId,
        method: context.req.method,
        route,
        status: context.res.status,
        error: context.error && 'code' in context.error ? context.error.code : undefined,
        tenant: context.get('tenant'),
        ip,
        ms: Math.round(milliseconds * 10) / 10,
      },
      'request',
    );
  };
}
