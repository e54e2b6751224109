import { createComponent } from '@lit/react';
import * as React from 'react';
import type { Failure } from '../../client/reply.js';
import type { ErrorCode } from '../../contract/api-response.js';
import type { ElementGroup } from '../../elements/chunks.js';
import { useLatest } from '../effects.js';
import { useProvider } from '../member-store.js';
import { pageWidget } from '../page-widget.js';

export interface ElementFailure {
  code: ErrorCode;
  message: string;
}

/** What every component takes, besides its own props. */
export interface ElementProps<Success> extends Omit<
  React.HTMLAttributes<HTMLElement>,
  'children' | 'dangerouslySetInnerHTML' | 'onError' | 'onCancel'
> {
  onSuccess?: (result: Success) => void;
  /** A call failed, which the element shows as well, or the element's code could not be fetched. */
  onError?: (failure: ElementFailure) => void;
}

/** A component whose `ref` is the element. */
export type ElementComponent<Props> = React.ForwardRefExoticComponent<
  React.PropsWithoutRef<Props> & React.RefAttributes<HTMLElement>
>;

export interface Wrapping<Own> {
  name: string;
  tag: string;
  group: ElementGroup;
  /** The attribute for each prop that has one. React writes it only on a change, so the element may move on from it. */
  attributes?: { [Prop in keyof Own]?: string };
  /** For a prop that is taken away again, which would otherwise leave the element with null. */
  defaults?: Partial<Own>;
  /** The props that no attribute can hold. */
  properties?: (keyof Own & string)[];
  /** The event for each callback, which is given the event's `detail`. */
  events?: { [Prop in keyof Own]?: string };
}

/**
 * Makes the component for an element, without importing it: the page's widget fetches the element's code when the
 * component first mounts. So no element is in an app's first bundle, and none is defined twice beside a script tag.
 */
export function wrapElement<Success = unknown, Own = unknown>(
  wrapping: Wrapping<Own>,
): ElementComponent<ElementProps<Success> & Own> {
  const { name, tag, group, properties = [], defaults = {} } = wrapping;
  const attributes: Record<string, string | undefined> = { hidden: 'hidden', ...wrapping.attributes };
  const events: Record<string, string> = { onSuccess: 'ailita-success', onError: 'ailita-error', ...wrapping.events };
  const elementClass = outline(properties);
  const Element: React.ElementType = createComponent({ react: React, tagName: tag, elementClass, events });

  function translate([prop, value]: [string, unknown]): [string, unknown] {
    const attribute = attributes[prop];

    if (attribute) {
      return [attribute, toAttribute(value)];
    }

    return [prop, prop in events ? toListener(value) : value];
  }

  const Component = React.forwardRef<HTMLElement, ElementProps<Success> & Own>((props, ref) => {
    const onError = useLatest('onError' in props ? props.onError : undefined);

    useProvider(`<${name}>`);

    React.useEffect(() => {
      let isMounted = true;

      // The script of the first release rejects with the browser's own error, which has no code.
      const report = ({ error = 'network', message: cause }: Partial<Failure>) => {
        const message = `Cannot load <${name}>. ${error === 'network' ? 'Check the connection, or reload.' : cause}`;

        if (isMounted && typeof onError.current === 'function') {
          onError.current({ code: error, message });
        }
      };

      pageWidget().loadElements(group).catch(report);

      return () => void (isMounted = false);
    }, [onError]);

    const given = Object.entries(props).filter(([, value]) => value !== undefined);
    const translated = Object.fromEntries([...Object.entries(defaults), ...given].map(translate));

    return React.createElement<React.RefAttributes<HTMLElement>>(Element, { ...translated, ref });
  });

  return Object.assign(Component, { displayName: name });
}

/** All that @lit/react asks of the element's class is which names its prototype has. */
function outline(properties: string[]): new () => HTMLElement {
  class Outline {}

  properties.forEach((property) => Object.defineProperty(Outline.prototype, property, {}));

  return Outline as new () => HTMLElement;
}

/** React 18 would write `false` as text, which counts as set. React 19 may assign a property, where '' counts as not. */
function toAttribute(value: unknown): unknown {
  if (typeof value === 'boolean') {
    return value ? 'true' : undefined;
  }

  return Array.isArray(value) ? value.join(',') : value;
}

/** Events bubble, and a guard's callbacks are not about the form inside it. */
function toListener(callback: unknown): ((event: CustomEvent) => void) | undefined {
  return typeof callback === 'function'
    ? ({ target, currentTarget, detail }) => target === currentTarget && callback(detail)
    : undefined;
}
