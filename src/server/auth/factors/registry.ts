import type { ChangePasswordRequest } from '../../../contract/account.js';
import type { FactorPreviewFields } from '../../../contract/import.js';
import type { FactorFields } from '../../../contract/member.js';
import { SettingError } from '../../platform/config/setting-error.js';
import type { Services } from '../../platform/services.js';
import type { FactorStatus } from './factor-status.js';
import type { FactorWording } from './factor-wording.js';
import type { Factor } from './factor.js';

/** The server's factors by id, the strongest first. */
export type FactorRegistry = ReadonlyMap<string, Factor>;

/** A factor that comes with ailita, with the places where the API's contract has a field that is about it alone. */
export interface BuiltInFactor {
  id: string;
  create(parts: { canSendSms: boolean }): Factor;
  /** The API names this factor, so no plugin can have its id. Leave it out of a new one: some plugin may have that id already. */
  hasReservedId?: boolean;
  /** Its fields in a `Member`, from the ids of the member's factors. */
  memberFields?(methods: string[]): Partial<FactorFields>;
  /** Throws unless a change of password brings what this factor demands. */
  checkPasswordChange?(services: Services, status: FactorStatus, request: ChangePasswordRequest): Promise<void>;
  /** For a factor that is bound to a site: whether this enrolment can be used on a page of this origin. */
  worksOn?(data: unknown, origin: string): boolean;
  /** Holds the data of an imported enrolment to its rules. */
  checkImported?(data: unknown): unknown;
  /** It takes over the one-time-password keys that members had at another product. A table has them in this column. */
  importedKeyColumn?: string;
  /** Its fields in a row of an import's preview, from the ids of the factors that the row brings. */
  previewFields?(methods: string[]): Partial<FactorPreviewFields>;
  /** For the factor that people know as the phishing-resistant one: how a refusal asks for it. */
  phishingResistantWording?: FactorWording;
}

declare module '../../platform/services.js' {
  interface Services {
    factors: FactorRegistry;
    builtInFactors: BuiltInFactor[];
  }
}

/** Words that the engine uses as methods or in `amr`. A factor with such an id could pass for them. */
const RESERVED_IDS = ['password', 'new-password', 'pwd', 'pat', 'external'];

/** A plugin wins over a built-in factor that was added after it, so that an upgrade never stops a server. */
export function isReplacedByPlugin({ id, hasReservedId }: BuiltInFactor, custom: Factor[]): boolean {
  return !hasReservedId && custom.some((factor) => factor.id === id);
}

/** Plugins rank below the built-in factors that a device answers by itself, and above sent codes and backups. */
export function createRegistry(builtIn: Factor[], custom: Factor[]): FactorRegistry {
  const isStrong = ({ kind, sends }: Factor) => kind === 'primary' && !sends;
  const factors = [...builtIn.filter(isStrong), ...custom, ...builtIn.filter((factor) => !isStrong(factor))];
  const registry = new Map<string, Factor>();

  for (const factor of factors) {
    if (registry.has(factor.id) || RESERVED_IDS.includes(factor.id)) {
      throw new SettingError('--config', `has a factor whose id, "${factor.id}", is taken. Give it another.`);
    }

    registry.set(factor.id, factor);
  }

  return registry;
}
