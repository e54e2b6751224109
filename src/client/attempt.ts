/** For calls into storage and other browser features that may be blocked, missing or broken. */
export function attempt<Value>(call: () => Value): Value | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** Waits for a promise, but no longer than this. */
export function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);

    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
