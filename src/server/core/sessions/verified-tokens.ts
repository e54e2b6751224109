import { hashToken } from '../../platform/vault/tokens.js';

/** About 2 MB for each of the two generations. */
const GENERATION = 25_000;

/**
 * The tokens whose signatures this node has checked. A page sends the same token for minutes, and the check is most of a
 * read's cost. It spares that alone: expiry, the key, the session and the member are looked at every time.
 */
export class VerifiedTokens {
  #recent = new Set<string>();
  #older = new Set<string>();

  has(token: string): boolean {
    const hash = hashToken(token);

    return this.#recent.has(hash) || this.#older.has(hash);
  }

  add(token: string): void {
    if (this.#recent.size >= GENERATION) {
      this.#older = this.#recent;
      this.#recent = new Set();
    }

    this.#recent.add(hashToken(token));
  }
}

declare module '../../platform/services.js' {
  interface Services {
    verifiedTokens: VerifiedTokens;
  }
}
