import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPort, type Environment } from '../server/platform/config/config.js';
import { DATA_FOLDER } from '../server/platform/config/environment.js';
import { randomToken } from '../server/platform/vault/tokens.js';

const SECRET_FILE = join(DATA_FOLDER, 'secret');

export function hasDevelopmentSecret(): boolean {
  return existsSync(SECRET_FILE);
}

/** The environment, with a local URL and a generated secret in place of those that are not set. */
export function withDevelopmentDefaults(environment: Environment): Environment {
  return {
    ...environment,
    AILITA_URL: environment.AILITA_URL || `http://localhost:${readPort(environment.PORT)}`,
    AILITA_SECRET: environment.AILITA_SECRET || developmentSecret(),
  };
}

function developmentSecret(): string {
  if (!hasDevelopmentSecret()) {
    mkdirSync(DATA_FOLDER, { recursive: true, mode: 0o700 });
    writeFileSync(join(DATA_FOLDER, '.gitignore'), '*\n');
    writeFileSync(SECRET_FILE, randomToken(), { mode: 0o600 });
  }

  return readFileSync(SECRET_FILE, 'utf8');
}
