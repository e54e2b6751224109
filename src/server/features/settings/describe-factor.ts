import type { FactorDescription, SettingField } from '../../../contract/administration.js';
import type { Factor } from '../../auth/factors/factor.js';

/** A factor with its settings as form fields. What it does not describe is drawn from its default's type, under its name. */
export function describeFactor({ id, label, kind, settings }: Factor): FactorDescription {
  const fields = Object.entries(Object(settings?.defaults)).map(([name, value]) => ({
    name,
    label: name,
    type: typeOf(value),
    ...settings?.fields?.[name],
  }));

  return { id, label, kind, fields };
}

function typeOf(value: unknown): SettingField['type'] {
  const type = typeof value;

  if (type === 'string') {
    return 'text';
  }

  return type === 'number' || type === 'boolean' ? type : 'json';
}
