import { useEffect, useLayoutEffect, useRef } from 'react';

/** React 18 warns of a layout effect on a server, where neither kind runs. */
export const useBrowserLayoutEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect;

/** Holds the value of the last render, so that an effect can use a callback without running again when that changes. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);

  useBrowserLayoutEffect(() => {
    latest.current = value;
  });

  return latest;
}
