import { SettingError } from '../config.js';
import { backupCodeFactor } from './backup-code/factor.js';
import { emailFactor } from './email/factor.js';
import type { Factor } from './factor.js';
import { passkeyFactor } from './passkey/factor.js';
import { smsFactor } from './sms/factor.js';
import { totpFactor } from './totp/factor.js';

/** The server's factors by id, the strongest first. */
export type FactorRegistry = ReadonlyMap<string, Factor>;

/** Words that the engine uses as methods or in `amr`. A factor with such an id could pass for them. */
const RESERVED_IDS = ['password', 'new-password', 'pwd', 'pat', 'external'];

export function createRegistry(custom: Factor[], canSendSms: boolean): FactorRegistry {
  const factors: Factor[] = [
    passkeyFactor,
    totpFactor,
    ...custom,
    smsFactor(canSendSms),
    emailFactor,
    backupCodeFactor,
  ];
  const registry = new Map<string, Factor>();

  for (const factor of factors) {
    if (registry.has(factor.id) || RESERVED_IDS.includes(factor.id)) {
      throw new SettingError('--config', `has a factor whose id, "${factor.id}", is taken. Give it another.`);
    }

    registry.set(factor.id, factor);
  }

  return registry;
}
