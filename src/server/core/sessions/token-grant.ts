import type { z } from 'zod';
import { tokenRequest } from '../../../contract/schemas/sign-in.js';
import type { TokenReply } from '../../../contract/sign-in.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';

/** Answers `POST /auth/token` for one `grant_type`. */
export type TokenGrant = (
  services: Services,
  context: HttpContext,
  request: z.output<typeof tokenRequest>,
) => Promise<TokenReply>;

declare module '../../platform/services.js' {
  interface Services {
    tokenGrants: Map<string, TokenGrant>;
  }
}
