import { backupCodeFactor } from '../../features/backup-codes/factor.js';
import { emailFactor } from '../../features/email-codes/factor.js';
import { passkeyFactor } from '../../features/passkeys/factor.js';
import { smsFactor } from '../../features/sms/factor.js';
import { totpFactor } from '../../features/totp/factor.js';
import { SettingError } from '../../platform/config/config.js';
import type { Factor } from './factor.js';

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
