import { useMemo } from 'react';
import type { ApiKey, KeyScope } from '../../contract/permissions.js';
import type { Merchant, TenantSettings } from '../../contract/tenant.js';
import { pageWidget } from '../page-widget.js';
import { administer } from '../step-up.js';
import { idPart, makeChange } from './administration.js';
import { discardable, type Discardable } from './discardable.js';
import { useQuery } from './use-query.js';

export type MerchantChanges = Partial<TenantSettings & { name: string }>;

/** The same, where null puts a setting back to its default. */
export type MerchantChangesOrResets = { [Name in keyof TenantSettings]?: TenantSettings[Name] | null } & {
  name?: string;
};

interface MerchantMethods {
  /** Changes the settings that are given, and keeps the others. */
  update(changes: MerchantChanges | MerchantChangesOrResets): Promise<Merchant>;
  /** Makes a key for a back end, by default of the scope `verify`. `apiKey` is its secret, which is given this once. */
  addApiKey(label: string, options?: { scope?: KeyScope; expiresAt?: string }): Promise<ApiKey & { apiKey: string }>;
  removeApiKey(keyId: string): Promise<void>;
}

export interface UseMerchant extends MerchantMethods {
  /** Null until it has been fetched, and for whoever may not read it. */
  merchant: Merchant | null;
  isLoading: boolean;
  /** The message of the last failure, until the next attempt. */
  error: string | null;
  refresh(): Promise<Merchant>;
  clearError(): void;
}

const fetchMerchant = (prompt?: 'none') => administer<Merchant>('/merchants/me', {}, prompt);

/** The tenant's settings and API keys. Where the server wants a step-up, the modal asks for it. */
export function useMerchant(): Discardable<UseMerchant, 'refresh'> {
  const { value, isLoading, error, refresh, clearError, change } = useQuery('useMerchant()', fetchMerchant);

  const methods = useMemo<MerchantMethods>(
    () => ({
      update: (changes) =>
        change(async () => {
          const reply = await changeTenant<Merchant>('PATCH', '', changes);

          // The elements on the page take the new brand.
          if (reply.success) {
            await pageWidget().client.discover('reload');
          }

          return reply;
        }),

      addApiKey: (label, options) => change(() => changeTenant('POST', '/api-keys', { ...options, label })),

      async removeApiKey(keyId) {
        await change(() => changeTenant('DELETE', `/api-keys/${idPart('keyId', keyId)}`));
      },
    }),
    [change],
  );

  return discardable<UseMerchant, 'refresh'>({
    merchant: value ?? null,
    isLoading,
    error,
    refresh,
    clearError,
    ...methods,
  });
}

/** The path names the tenant, which is known only once the session has settled. */
async function changeTenant<Payload>(method: string, path: string, body?: object) {
  const { session } = pageWidget().client;

  await session.ready;

  return makeChange<Payload>(method, `/merchants/${session.state.member?.projectId}${path}`, body);
}
