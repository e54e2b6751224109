import { EXTERNAL_AMR } from '../../../contract/access-token.js';
import type { StepUpRequest } from '../../../contract/step-up.js';
import type { Verification } from '../../auth/challenges/challenge.js';
import { requireRule, type Rule, type Target } from '../../auth/step-up/rule.js';
import { recordEvent } from '../../core/audit/record.js';
import { describeMember } from '../../core/members/describe-member.js';
import { isBuiltIn } from '../../core/roles/resources.js';
import { signAccessToken, type AccessToken } from '../../core/sessions/access-token.js';
import { beyondElevation, findLiveSession, type SignedIn } from '../../core/sessions/authenticate.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { SECOND, secondsUntil } from '../../platform/clock.js';
import { isId } from '../../platform/db/ids.js';
import type { ApiKeyRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';

const LONGEST_TTL = 900;

/** Takes the host's word that it has verified a member, for one action. The privilege is in the token, and ends with it. */
export async function elevateSession(
  services: Services,
  { tenant, key }: { tenant: Tenant; key: ApiKeyRow },
  sessionId: string,
  target: Target,
  ttl: number,
): Promise<AccessToken> {
  const { db, clock } = services;
  const row = isId(sessionId)
    ? await db.selectFrom('sessions').select('memberId').where('id', '=', sessionId).executeTakeFirst()
    : undefined;
  const holder = row && (await findLiveSession(services, tenant, row.memberId, sessionId));

  if (!holder) {
    throw new ApiError('not_found', "There is no such session. Its id is the sid claim of the member's access token.");
  }

  const { acr } = await requireRule(services, holder.member, target);

  if (isBuiltIn(target.resource) || acr === 'phr') {
    throw new ApiError(
      'forbidden',
      "A host's own verification does not count for ailita.* or where a passkey is demanded.",
    );
  }

  const lifetime = Math.min(ttl, LONGEST_TTL, secondsUntil(key.expiresAt ?? Infinity, clock.now()));
  const member = await describeMember(services, tenant, holder.member);
  const session = {
    ...holder.session,
    amr: JSON.stringify([EXTERNAL_AMR]),
    acr: '1fa' as const,
    authTime: clock.now(),
  };

  await recordEvent(services, tenant.id, 'session-elevated', {
    memberId: member.id,
    metadata: { ...target, ttl: lifetime },
  });

  return signAccessToken(services, tenant, member, session, { lifetime, elevation: target });
}

/**
 * The verification that the caller's token stands for, if it is elevated. Such a token is good for nothing else: it opens
 * no challenge, and what the member has proven in their session does not count for it.
 */
export function elevationFor(
  { clock }: Services,
  { claims }: SignedIn,
  request: StepUpRequest,
  { acr }: Rule,
): Verification | undefined {
  if (!claims?.elevation) {
    return undefined;
  }

  const at = claims.auth_time * SECOND;
  const isRecentEnough =
    !request.forceStepUp && request.maxAge !== 0 && clock.now() - at <= (request.maxAge ?? Infinity) * SECOND;

  if (acr === 'phr' || !isRecentEnough) {
    throw beyondElevation();
  }

  return { method: EXTERNAL_AMR, kind: 'factor', acr: '2fa', at };
}

/** Comes before the rule is read, whose refusal would tell what else the member may do. */
export function requireElevatedAction({ claims }: SignedIn, { resource, action }: StepUpRequest): void {
  if (claims?.elevation && (claims.elevation.resource !== resource || claims.elevation.action !== action)) {
    throw beyondElevation();
  }
}
