import { createElement, Fragment, useEffect, type ReactElement, type ReactNode } from 'react';
import { start } from '../client/host-theme.js';
import { useProvider } from './member-store.js';
import { pageWidget } from './page-widget.js';

/** A page has one root element, so all providers share one theme, which goes with the last of them. */
let mounted = 0;
let stop: (() => void) | undefined;

/** Puts the tenant's `--color-primary` and `--color-secondary` on the page's root element, and keeps them current. */
export function ThemeProvider({ children }: { children?: ReactNode }): ReactElement {
  useProvider('<ThemeProvider>');

  useEffect(() => {
    mounted += 1;
    stop ??= start(pageWidget());

    return () => {
      mounted -= 1;

      if (mounted === 0) {
        stop?.();
        stop = undefined;
      }
    };
  }, []);

  return createElement(Fragment, null, children);
}
