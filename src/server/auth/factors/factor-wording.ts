import type { RequiredAcr } from '../../../contract/account.js';
import type { RefusalReason } from '../../../contract/errors.js';

type PrefixOf<Reason> = Reason extends `${infer Prefix}_not_offered` ? Prefix : never;

/** How a refusal names the factor that it asks for. */
export interface FactorWording {
  /** With its article. */
  singular: string;
  plural: string;
  /** What the refusal's `reason` begins with. */
  reasonPrefix: PrefixOf<RefusalReason>;
}

const ANY_FACTOR: FactorWording = { singular: 'a second factor', plural: 'second factors', reasonPrefix: 'factor' };

/** The words for what meets this `acr`. They are only words: a plugin that is strong enough meets it too. */
export function wordingFor(builtIn: { phishingResistantWording?: FactorWording }[], acr: RequiredAcr): FactorWording {
  const [phishingResistant = ANY_FACTOR] = builtIn.flatMap((factor) => factor.phishingResistantWording ?? []);

  return acr === 'phr' ? phishingResistant : ANY_FACTOR;
}
