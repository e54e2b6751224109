import type { z } from 'zod';
import type { Action, KeyScope } from '../../../contract/permissions.js';
import type { Services } from '../services.js';
import type { HttpContext } from './context.js';
import { parseInput } from './parse-input.js';
import type { RateClass } from './rate-limit.js';
import { FORM_TYPE, JSON_TYPE, readBody, type BodyType } from './read-body.js';

export type Credential = 'appId' | 'appKey' | 'accessToken' | 'apiKey' | 'dpopProof';

export interface Permission {
  resource: string;
  action: Action;
}

/** Decides who may call a route, and tells its handler who did. */
export interface Guard<Caller> {
  /** The sets of credentials, any one of which will do. */
  credentials: Credential[][];
  permission?: Permission;
  /** The scopes of the API keys that it admits. */
  scopes?: KeyScope[];
  admit(services: Services, context: HttpContext): Promise<Caller>;
}

interface RouteDescription {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  /** Under `/api/v1`, with `:name` for a parameter. */
  path: string;
  summary: string;
  bodyType?: BodyType;
  /** The body is a file, which the handler reads itself. */
  takesUpload?: boolean;
  /** For a route that answers with a file. */
  replyType?: string;
  rateClass?: RateClass;
}

interface Call<Caller, Body, Query> {
  services: Services;
  context: HttpContext;
  caller: Caller;
  body: Body;
  query: Query;
  /** The path's `:id`. */
  id: string;
  /** Any of the path's parameters. */
  param(name: string): string;
}

interface RouteDefinition<Caller, Body, Query, Reply> extends RouteDescription {
  guard: Guard<Caller>;
  body?: z.ZodType<Body>;
  query?: z.ZodType<Query> & z.ZodObject;
  reply: z.ZodType<Reply>;
  handle(call: Call<Caller, Body, Query>): Promise<NoInfer<Reply> | Response> | NoInfer<Reply>;
}

/** One row of the route table, from which both the router and the OpenAPI document are made. */
export interface Route extends RouteDescription {
  guard: Guard<unknown>;
  body?: z.ZodType;
  query?: z.ZodObject;
  reply: z.ZodType;
  run(services: Services, context: HttpContext): Promise<unknown>;
}

/** For routes whose body or path says who is calling. Their handlers admit the caller themselves. */
export function admittedByHandler(...credentials: Credential[][]): Guard<undefined> {
  return { credentials, admit: () => Promise.resolve(undefined) };
}

/** Gives every route one order: admit the caller, parse the input, act. */
export function defineRoute<Caller, Reply, Body = undefined, Query = undefined>(
  route: RouteDefinition<Caller, Body, Query, Reply>,
): Route {
  const bodyType = route.bodyType ?? JSON_TYPE;
  // OAuth's endpoints take forms, and have their own name for a malformed request.
  const errorCode = bodyType === FORM_TYPE ? 'invalid_request' : 'invalid_argument';

  return {
    ...route,

    async run(services, context) {
      const caller = await route.guard.admit(services, context);
      const query = route.query && parseInput<Query>(route.query, context.req.query());
      const body = route.body && parseInput(route.body, await readBody(context.env.incoming, bodyType), errorCode);
      const param = (name: string) => context.req.param(name) ?? '';

      // A route without a schema has `undefined` for that type parameter, which the compiler cannot see from here.
      return route.handle({
        services,
        context,
        caller,
        param,
        id: param('id'),
        body: body as Body,
        query: query as Query,
      });
    },
  };
}
