import { isDeepStrictEqual } from 'node:util';
import { ToolError } from './api.js';

const WITHHELD = '[withheld]';
const SECRET_NAME = /secret|password|passphrase|token|api[_-]?key|private[_-]?key|credential/i;
const SECRET_VALUE = /\b(ail_(?!pk_)[a-z]+_|whsec_|eyJ[\w-]+\.)[\w+/=.-]{20,}/g;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/**
 * The routes that the tools call give none of ailita's secrets. But a host may have put some in metadata, from where they
 * would go on to a model's provider, so what is named or looks like one there is withheld.
 */
export function withoutSecrets(result: object): Record<string, unknown> {
  return JSON.parse(JSON.stringify(result, (name, value) => (name === 'metadata' ? mask(value) : value)));
}

function mask(value: unknown, name = ''): unknown {
  if (SECRET_NAME.test(name) && value && typeof value !== 'boolean') {
    return WITHHELD;
  }

  if (typeof value === 'string') {
    return value.replace(SECRET_VALUE, WITHHELD);
  }

  return mapInner(value, mask);
}

/** Metadata is replaced whole, so what was withheld from a read is put back where it comes back unchanged. */
export function withSecretsRestored(given: unknown, stored: unknown, name = ''): unknown {
  if (isDeepStrictEqual(given, mask(stored, name))) {
    return stored;
  }

  if (typeof given === 'string' && given.includes(WITHHELD)) {
    throw new ToolError(`${WITHHELD} stands for a secret that was not shown. It can only stay as and where it was.`);
  }

  return mapInner(given, (inner, key) => withSecretsRestored(inner, isObject(stored) ? stored[key] : undefined, key));
}

function mapInner(value: unknown, change: (inner: unknown, key: string) => unknown): unknown {
  if (Array.isArray(value)) {
    return value.map((inner, index) => change(inner, String(index)));
  }

  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, change(inner, key)]))
    : value;
}
