import { z } from 'zod';
import type { MethodInfo } from '../../../contract/factors.js';
import type { FactorSettings, TenantSettings } from '../../../contract/tenant.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { invalidField } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { wordingFor } from './factor-wording.js';
import type { Factor, TenantContext } from './factor.js';
import type { FactorRegistry } from './registry.js';

/** A tenant's settings for a factor, over its defaults. */
function settingsOf(tenant: Tenant, factor: Factor): FactorSettings {
  return {
    enabled: factor.enabledByDefault ?? true,
    ...Object(factor.settings?.defaults),
    ...tenant.settings.factors[factor.id],
  };
}

export function allFactorSettings(registry: FactorRegistry, tenant: Tenant): TenantSettings['factors'] {
  return Object.fromEntries([...registry.values()].map((factor) => [factor.id, settingsOf(tenant, factor)]));
}

export function tenantContext(tenant: Tenant, factor: Factor): TenantContext<unknown> {
  const { id, slug, name, settings } = tenant;

  return { tenant: { id, slug, name, settings }, settings: settingsOf(tenant, factor) };
}

export function isSwitchedOn(tenant: Tenant, factor: Factor): boolean {
  return settingsOf(tenant, factor).enabled === true && (factor.isEnabled?.(tenantContext(tenant, factor)) ?? true);
}

export function methodInfoOf(tenant: Tenant, factor: Factor): MethodInfo {
  const { id, label, description, instruction, setupInstruction, prompt, sends } = factor;

  return {
    id,
    label,
    description,
    instruction,
    setupInstruction,
    prompt,
    sends,
    settings: factor.settings?.publish?.(settingsOf(tenant, factor)),
  };
}

/** The factors with which someone can sign in here without giving an email address. */
export function signInFactors(registry: FactorRegistry, tenant: Tenant): Factor[] {
  const usesFactors = policiesOf(tenant).some((policy) => policy !== 'OFF');

  return [...registry.values()].filter((factor) => usesFactors && factor.signIn && isSwitchedOn(tenant, factor));
}

/** The stored settings of the factors with these changes merged in, each checked by its factor. */
export function mergeFactorSettings(
  registry: FactorRegistry,
  stored: TenantSettings['factors'],
  changes: TenantSettings['factors'] = {},
): TenantSettings['factors'] {
  const merged = { ...stored };

  for (const [id, change] of Object.entries(changes)) {
    const factor = registry.get(id);

    if (!factor) {
      throw invalidField('factors', `may name only ${[...registry.keys()].join(', ')}`);
    }

    const { enabled, ...own } = { ...stored[id], ...change };

    // They are what is left to a member whose only other factor is switched off.
    if (enabled === false && factor.kind === 'backup') {
      throw invalidField(`factors.${id}.enabled`, 'must stay true for a backup');
    }

    merged[id] = { ...parseOwnSettings(factor, own), ...(enabled !== undefined && { enabled }) };
  }

  return merged;
}

/** Refuses a policy that demands a factor which nobody could set up. */
export function requireMeetablePolicy({ factors, builtInFactors }: Services, tenant: Tenant): void {
  const policies = policiesOf(tenant);
  const primaries = [...factors.values()].filter((factor) => factor.kind === 'primary' && isSwitchedOn(tenant, factor));

  if (policies.includes('PASSKEY_ONLY') && !primaries.some((factor) => factor.phishingResistant)) {
    const { plural } = wordingFor(builtInFactors, 'phr');

    throw invalidField('mfaPolicy', `is PASSKEY_ONLY, for the tenant or a role, so ${plural} must stay switched on`);
  }

  if (policies.includes('REQUIRED') && primaries.every((factor) => factor.usesMailbox)) {
    throw invalidField('mfaPolicy', 'is REQUIRED, for the tenant or a role, so a factor besides email must stay on');
  }
}

function policiesOf({ settings }: Tenant) {
  return [settings.mfaPolicy, ...Object.values(settings.roleMfaPolicies)];
}

function parseOwnSettings(factor: Factor, own: Record<string, unknown>): object {
  const defaults: Record<string, unknown> = Object(factor.settings?.defaults);

  for (const [name, value] of Object.entries(own)) {
    if (!Object.hasOwn(defaults, name)) {
      throw invalidField(`factors.${factor.id}.${name.slice(0, 100)}`, 'is not a setting of this factor');
    }

    if (!factor.settings?.parse && typeof value !== typeof defaults[name]) {
      throw invalidField(`factors.${factor.id}.${name}`, `must be of type ${typeof defaults[name]}`);
    }
  }

  try {
    return Object(factor.settings?.parse?.({ ...defaults, ...own }) ?? own);
  } catch (error) {
    const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
    const problem = issue?.message ?? (error instanceof Error ? error.message : String(error));

    throw invalidField(['factors', factor.id, ...(issue?.path ?? [])].join('.'), `is refused: ${problem}`);
  }
}
