/** An access token with its age. Only durations are used, so the device's clock may be set to anything. */
export interface AccessToken {
  value: string;
  /** On the device's clock. */
  expiresAt: number;
  /** Milliseconds until it should be replaced, a little before it expires. */
  timeToRenewal(): number;
  isValid(): boolean;
}

export function holdAccessToken(value: string, expiresIn: number): AccessToken {
  const lifetime = expiresIn * 1000;
  const margin = Math.min(60_000, lifetime / 4);
  const receivedAt = Date.now();
  const receivedAtTick = performance.now();

  // The steady clock may stand still while a laptop sleeps, and the wall clock may be set either way.
  const age = () => Math.max(Math.abs(Date.now() - receivedAt), performance.now() - receivedAtTick);

  return {
    value,
    expiresAt: receivedAt + lifetime,
    timeToRenewal: () => lifetime - margin - age(),
    // The server counts in whole seconds, and the answer took time to arrive.
    isValid: () => age() < lifetime - margin / 10,
  };
}
