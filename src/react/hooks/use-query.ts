import { useEffect, useMemo, useState } from 'react';
import { reportBug } from '../../client/bugs.js';
import { AilitaError, unwrap, type Outcome } from '../ailita-error.js';
import { useMemberState } from '../member-store.js';
import { pageWidget } from '../page-widget.js';
import { useAttempts, type Attempts } from './use-attempts.js';

/** `prompt` is `none` for a fetch that nobody asked for, which must not open a modal. */
type Fetch<Value> = (prompt?: 'none') => Promise<Outcome<Value>>;

interface Query<Value> extends Pick<Attempts, 'error' | 'clearError'> {
  value: Value | undefined;
  isLoading: boolean;
  refresh(): Promise<Value>;
  /** Makes a change that announces itself on the bus, and resolves once the value shows it. */
  change<Payload>(call: () => Promise<Outcome<Payload>>): Promise<Payload>;
}

/** Fetches something for the signed-in member, and again whenever the account changes. `fetch` must be a constant. */
export function useQuery<Value>(asker: string, fetch: Fetch<Value>): Query<Value> {
  const { user, isRestoring } = useMemberState(asker);
  const { isBusy, error, clearError, attempt } = useAttempts();
  const [held, setHeld] = useState<{ memberId: string | undefined; value?: Value }>();
  const memberId = user?.id;

  const { refresh, follow, change } = useMemo(() => {
    let asked = 0;
    let shown = 0;
    let following: Promise<unknown> | undefined;

    async function load(prompt?: 'none'): Promise<Value> {
      const turn = (asked += 1);
      const owner = signedInId();
      const value = unwrap(await fetch(prompt));

      // An answer may overtake an earlier one, or come when someone else is signed in.
      if (turn > shown && owner === signedInId()) {
        shown = turn;
        setHeld({ memberId: owner, value });
      }

      return value;
    }

    return {
      refresh: () => attempt(load),

      // If this fails, what is shown stays.
      follow: () => void (following = load('none').catch(reportIfBug)),

      change: <Payload>(call: () => Promise<Outcome<Payload>>) =>
        attempt(async () => {
          const payload = unwrap(await call());

          await following;

          return payload;
        }),
    };
  }, [attempt, fetch]);

  useEffect(() => {
    if (!memberId) {
      setHeld(undefined);

      return undefined;
    }

    let isMounted = true;

    const giveUp = (thrown: unknown) => {
      reportIfBug(thrown);

      if (isMounted) {
        setHeld((last) => (last?.memberId === memberId ? last : { memberId }));
      }
    };

    const stopFollowing = pageWidget().client.bus.on('account', follow);

    // StrictMode unmounts this effect at once and mounts it again, which must not ask for two step-ups.
    queueMicrotask(() => isMounted && refresh().catch(giveUp));

    return () => {
      isMounted = false;
      stopFollowing();
      clearError();
    };
  }, [memberId, refresh, follow, clearError]);

  const own = memberId && held?.memberId === memberId ? held : undefined;
  const isLoading = isRestoring || isBusy || Boolean(memberId && !own);

  return { value: own?.value, isLoading, error, clearError, refresh, change };
}

/** Nobody awaits a fetch that the hook makes by itself. A call that failed throws an `AilitaError`, and all else is a bug. */
function reportIfBug(thrown: unknown): void {
  if (!(thrown instanceof AilitaError)) {
    reportBug(pageWidget().client.bus, thrown);
  }
}

function signedInId(): string | undefined {
  return pageWidget().client.session.state.member?.id;
}
