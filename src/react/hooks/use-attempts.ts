import { useCallback, useState } from 'react';

export interface Attempts {
  isBusy: boolean;
  error: string | null;
  clearError(): void;
  /** Runs a call, keeps the message of its failure, and throws that on. */
  attempt<Value>(call: () => Promise<Value>): Promise<Value>;
}

/** The waiting and the failing of one hook's calls. Its functions stay the same from render to render. */
export function useAttempts(): Attempts {
  const [underWay, setUnderWay] = useState(0);
  const [error, setError] = useState<string | null>(null);

  const clearError = useCallback(() => setError(null), []);

  const attempt = useCallback(async <Value>(call: () => Promise<Value>) => {
    setError(null);
    setUnderWay((count) => count + 1);

    try {
      return await call();
    } catch (failure) {
      setError(failure instanceof Error ? failure.message : String(failure));

      throw failure;
    } finally {
      setUnderWay((count) => count - 1);
    }
  }, []);

  return { isBusy: underWay > 0, error, clearError, attempt };
}
