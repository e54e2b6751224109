import { ToolError } from './api.js';

const WITHHELD = '[withheld]';
const SECRET_NAME = /(secret|password|passphrase|token|api[_-]?key|private[_-]?key|credentials?)$/i;
const OWN_SECRET = /\b(ail_(sk|pat|rt)_|whsec_)[\w+/=-]{20,}/g;

/**
 * The routes that the tools call give none of ailita's secrets. But a host may have put some in metadata, where they
 * would go on to a model's provider, so what is named or looks like one is withheld.
 */
export function withoutSecrets(result: object): Record<string, unknown> {
  const text = JSON.stringify(result, (name, value) => {
    const isSecret = SECRET_NAME.test(name) && name !== 'publicApiKey' && value && typeof value !== 'boolean';

    return isSecret ? WITHHELD : typeof value === 'string' ? value.replace(OWN_SECRET, WITHHELD) : value;
  });

  return JSON.parse(text);
}

/** Writing back what was read would put the mark in the secret's place. */
export function requireNothingWithheld(input: unknown): void {
  if (JSON.stringify(input).includes(WITHHELD)) {
    throw new ToolError(`${WITHHELD} stands for a secret that was not shown. Writing it would destroy that secret.`);
  }
}
