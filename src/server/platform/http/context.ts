import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';

export interface AppEnv {
  Bindings: HttpBindings;
  Variables: {
    /** The client's IP address, after trusted proxies. */
    ip: string;
    requestId: string;
    /** The slug of the tenant that the request turned out to be for. */
    tenant: string | undefined;
  };
}

/** Headers that most replies have are set on `env.outgoing`, at a fraction of the cost of `context.header`. */
export type HttpContext = Context<AppEnv>;

/** Where a request comes from, as a session records it. */
export interface Device {
  ip: string;
  userAgent: string | null;
}

export function deviceOf(context: HttpContext): Device {
  return { ip: context.get('ip'), userAgent: context.req.header('user-agent')?.slice(0, 512) ?? null };
}
