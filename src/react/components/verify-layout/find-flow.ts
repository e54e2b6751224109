import {
  Children,
  Component,
  createElement,
  Fragment,
  isValidElement,
  Suspense,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { useBrowserLayoutEffect } from '../../effects.js';
import { VerifyMfaFlow } from './flow.js';
import { VerifyMfaInlineFlow } from './inline-flow.js';
import { ProbeContext, type FlowKind } from './layout-context.js';

// Children with a flow among them are a layout, and are mounted at once. Any others are protected, and must not be.

/** Looks through elements as they are written. A flow inside another verifier is that one's. */
export function findFlow(node: unknown): FlowKind | undefined {
  if (Array.isArray(node)) {
    const kinds = node.map(findFlow);

    return kinds.includes('inline') ? 'inline' : kinds.find(Boolean);
  }

  if (
    !isValidElement<{ children?: unknown }>(node) ||
    /^VerifyMfa(Inline|Provider)?$/.test(Object(node.type).displayName)
  ) {
    return undefined;
  }

  if (node.type === VerifyMfaInlineFlow) {
    return 'inline';
  }

  return node.type === VerifyMfaFlow ? 'form' : findFlow(node.props.children);
}

interface ProbeProps {
  render(): ReactNode;
  /** Whether to look inside the host's components too. */
  isDeep: boolean;
  onFound(kind: FlowKind): void;
}

/**
 * Finds a flow that only rendering shows. It renders beside something that suspends for good, so React commits none of it:
 * nothing reaches the page, and no effect runs.
 */
export function FlowProbe({ render, isDeep, onFound }: ProbeProps): ReactElement {
  const [never] = useState(() => new Promise<never>(() => undefined));
  const [isDiscarded, setDiscarded] = useState(false);
  const isCommitted = useRef(false);

  // A legacy root does commit what is beside a suspended component. So the host's components wait until a canary was not.
  useBrowserLayoutEffect(() => setDiscarded(!isCommitted.current), []);

  // Nothing may set state during a render.
  const report = (kind: FlowKind) => queueMicrotask(() => onFound(kind));
  const trial = createElement(
    IgnoreErrors,
    null,
    createElement(Trial, { render, isDeep: isDeep && isDiscarded, onFound: report }),
  );

  return createElement(
    ProbeContext.Provider,
    { value: report },
    createElement(
      Suspense,
      { fallback: null },
      createElement(Canary, { isCommitted }),
      trial,
      createElement(Suspend, { never }),
    ),
  );
}

function Trial({ render, isDeep, onFound }: ProbeProps): ReactNode {
  let content: ReactNode;

  try {
    content = render();
  } catch {
    // A function that counts on the verification is no layout.
    return null;
  }

  const kind = findFlow(content);

  if (kind) {
    onFound(kind);
  }

  return isDeep && !kind ? componentsIn(content) : null;
}

/** Only a component can hide a flow. The HTML around it is left out, since a browser would fetch its images. */
function componentsIn(content: ReactNode): ReactNode {
  return Children.map(content, (child) =>
    isValidElement<{ children?: ReactNode }>(child) && (typeof child.type === 'string' || child.type === Fragment)
      ? componentsIn(child.props.children)
      : child,
  );
}

function Canary({ isCommitted }: { isCommitted: { current: boolean } }): null {
  useBrowserLayoutEffect(() => {
    isCommitted.current = true;
  }, [isCommitted]);

  return null;
}

function Suspend({ never }: { never: Promise<never> }): never {
  throw never;
}

/** Nor is a component that does. If it has a bug, it throws again once it is mounted. */
class IgnoreErrors extends Component<{ children?: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}
