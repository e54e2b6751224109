import { useEffect, useMemo, useRef, useState } from 'react';
import { toResponse } from '../../client/publish.js';
import { fail, type Failure } from '../../client/reply.js';
import type { VerifyElement } from '../../elements/step-up/verify-element.js';
import type { LayoutState } from '../../elements/step-up/verify-layout.js';
import { AilitaError } from '../ailita-error.js';
import { useLatest } from '../effects.js';
import { pageWidget } from '../page-widget.js';
import type { FlowProgress, VerifyMethods, VerifyMfaContextValue, VerifyProgress } from './verify-context.js';

const IDLE: VerifyProgress = { status: 'idle', isVerified: false, sid: undefined, error: undefined };

const CANNOT_LOAD = fail('network', 'Cannot load the verification. Check the connection, or reload the page.');
const UNMOUNTED = fail('cancelled', 'The verification is no longer on the page.');

interface VerifyBinding {
  element: { current: VerifyElement | null };
  state: VerifyMfaContextValue;
  shown: LayoutState | undefined;
  onState(progress: VerifyProgress): void;
  reportLayout(shown: LayoutState): void;
}

/** Mirrors the state of an `<ailita-verify>`, and offers its methods before its code has come. */
export function useVerifyElement(onMissedSuccess: (result: { sid: string }) => void): VerifyBinding {
  const element = useRef<VerifyElement>(null);
  const [progress, setProgress] = useState(IDLE);
  const [shown, setShown] = useState<LayoutState>();
  const latest = useLatest(onMissedSuccess);
  const hasCaughtUp = useRef(false);

  // An element that a server rendered may have come alive before React listened to it.
  useEffect(() => {
    const earlier = hasCaughtUp.current ? undefined : element.current?.state;

    hasCaughtUp.current = true;

    if (earlier) {
      setProgress(earlier);
    }

    if (earlier?.sid) {
      latest.current({ sid: earlier.sid });
    }
  }, [latest]);

  const methods = useMemo<VerifyMethods>(() => {
    async function alive(): Promise<VerifyElement> {
      await pageWidget()
        .loadElements('step-up')
        .catch((failure: Partial<Failure>) =>
          Promise.reject(new AilitaError({ ...CANNOT_LOAD, error: failure.error ?? 'network' })),
        );

      // Its first update starts it over, which would cancel what was asked of it before.
      await element.current?.updateComplete;

      return element.current ?? Promise.reject(new AilitaError(UNMOUNTED));
    }

    const refuse = ({ code, message }: AilitaError) => toResponse<never[]>(fail(code, message), []);

    return {
      verify: () => alive().then((verifier) => verifier.verify(), refuse),
      replaceUserToken: async (token) => (await alive()).replaceUserToken(token),
      cancelRequestForPrivilegedAccess: async () => (await alive()).cancelRequestForPrivilegedAccess(),

      async fetch(input, init) {
        const verifier = await alive();

        // Spending the id changes the state without an event.
        return verifier.fetch(input, init).finally(() => setProgress(verifier.state));
      },
    };
  }, []);

  const state = useMemo(() => {
    const flat = { ...progress, ...methods, ...flowOf(progress, shown) };

    return { ...flat, state: { ...flat, error: shown?.problem } };
  }, [progress, methods, shown]);

  return { element, state, shown, onState: setProgress, reportLayout: setShown };
}

function flowOf({ status }: VerifyProgress, shown: LayoutState | undefined): FlowProgress {
  return {
    method: shown?.method?.id ?? '',
    methods: shown?.methods.map(({ id }) => id) ?? [],
    step: shown?.isListing ? 'list' : 'verification',
    flowDirection: shown?.direction ?? 'left',
    mfaCode: shown?.code ?? '',
    isPending: shown?.isPending ?? false,
    isSuccess: status === 'success' || status === 'verified',
  };
}
