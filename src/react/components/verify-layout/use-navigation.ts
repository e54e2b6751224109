import { useMemo, useRef, useState } from 'react';
import { useLatest } from '../../effects.js';
import type { VerifyMfaState } from '../verify-context.js';
import type { Layout } from './layout-context.js';

const ASKING = ['verifying', 'waiting', 'success'];

interface Navigation extends Pick<Layout, 'navigation' | 'hasContent'> {
  /** For the element's event, which does not tell going back from going on to the content. */
  onCancel(): void;
}

/** Which view shows. `isGated` says that the content waits for a verification of this member. */
export function useNavigation(
  state: VerifyMfaState,
  isGated: boolean,
  memberId?: string,
  onCancel?: () => void,
): Navigation {
  const [opened, setOpened] = useState<{ memberId?: string }>();
  const isSkipping = useRef(false);
  const latest = useLatest({ state, memberId });

  const hasContent = !isGated || state.isVerified || (opened !== undefined && opened.memberId === memberId);
  const view = ASKING.includes(state.status) || !hasContent ? 'verify' : 'content';

  const moves = useMemo(() => {
    // If the element's code cannot be fetched, `onError` has said so.
    const cancel = () => void latest.current.state.cancelRequestForPrivilegedAccess().catch(() => undefined);

    return {
      goToVerify: () => void latest.current.state.verify(),
      goBack: cancel,

      goToContent() {
        isSkipping.current = ['loading', 'verifying', 'waiting'].includes(latest.current.state.status);
        setOpened({ memberId: latest.current.memberId });
        cancel();
      },
    };
  }, [latest]);

  return {
    hasContent,
    navigation: useMemo(() => ({ view, ...moves }), [view, moves]),

    onCancel() {
      if (!isSkipping.current) {
        onCancel?.();
      }

      isSkipping.current = false;
    },
  };
}
