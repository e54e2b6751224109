import { OpenAPIHono, type RouteConfig } from '@hono/zod-openapi';
import { z } from 'zod';
import { errorBody } from '../../../contract/schemas/fields.js';
import { JSON_TYPE } from './read-body.js';
import type { Credential, Route } from './route.js';

const header = (name: string, description: string) => ({ type: 'apiKey', in: 'header', name, description }) as const;

const SECURITY_SCHEMES = {
  appId: header('X-App-ID', "The tenant's slug: discovery's `app`."),
  appKey: header('X-Mid-Key', "Discovery's `publicApiKey`."),
  accessToken: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
  apiKey: header('X-Api-Key', "A back end's key, from `ailita key create`."),
  dpopProof: header('DPoP', "A proof signed with the session's key (RFC 9449)."),
} as const satisfies Record<Credential, object>;

const UPLOAD = {
  required: true,
  content: { 'application/octet-stream': { schema: z.string().meta({ format: 'binary' }) } },
};

/** The OpenAPI 3.1 document, made from the schemas that check the requests. */
export function openApiDocument(routes: Route[], apiUrl: string, version: string): object {
  const api = new OpenAPIHono();

  for (const [name, scheme] of Object.entries(SECURITY_SCHEMES)) {
    api.openAPIRegistry.registerComponent('securitySchemes', name, scheme);
  }

  for (const route of routes) {
    api.openAPIRegistry.registerPath(describeRoute(route));
  }

  return api.getOpenAPI31Document({ openapi: '3.1.0', info: { title: 'ailita', version }, servers: [{ url: apiUrl }] });
}

function describeRoute({
  method,
  path,
  summary,
  guard,
  body,
  bodyType = JSON_TYPE,
  takesUpload,
  query,
  reply,
  replyType = JSON_TYPE,
}: Route): RouteConfig {
  return {
    method,
    path: path.replace(/:(\w+)/g, '{$1}'),
    operationId: method + path.replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    description: needsOf(guard),
    security: guard.credentials.map((names) => Object.fromEntries(names.map((name) => [name, []]))),
    request: {
      params: z.object(Object.fromEntries([...path.matchAll(/:(\w+)/g)].map(([, name]) => [name, z.string()]))),
      query,
      body: takesUpload
        ? UPLOAD
        : body && { required: !body.safeParse({}).success, content: { [bodyType]: { schema: body } } },
    },
    responses: {
      200: { description: 'Success', content: { [replyType]: { schema: reply } } },
      default: { description: 'An error', content: { [JSON_TYPE]: { schema: errorBody } } },
    },
  };
}

function needsOf({ permission, scopes }: Route['guard']): string {
  const ofMembers = permission && `A member needs \`${permission.action}\` on \`${permission.resource}\`.`;

  return [ofMembers, scopes && `Key scopes: ${scopes.join(', ')}.`].filter(Boolean).join(' ');
}
