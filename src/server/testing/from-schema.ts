import fc from 'fast-check';
import { awkwardText, awkwardValue, weighted } from './properties.js';

const moment = fc.date({ noInvalidDate: true, min: new Date(0), max: new Date('9999-12-31') });

const FORMATS = {
  'date-time': moment.map((date) => date.toISOString()),
  date: moment.map((date) => date.toISOString().slice(0, 10)),
  ip: fc.oneof(fc.ipV4(), fc.ipV6()),
  'ipv4-cidr': fc.ipV4().map((address) => `${address}/24`),
  'ipv6-cidr': fc.ipV6().map((address) => `${address}/64`),
};

/** Values that fit a JSON Schema. `known` has, by a field's name, values that mean something to the server. */
export function fromSchema(schema, known, name = '') {
  const generated = byKeywords(schema, known, name);

  return Object.hasOwn(known, name) && schema.type !== 'array' ? weighted([7, known[name]], [1, generated]) : generated;
}

function byKeywords(schema, known, name) {
  const choices =
    schema.anyOf ?? schema.oneOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));

  if (schema.enum) {
    return fc.constantFrom(...schema.enum);
  }

  if (choices) {
    return fc.oneof(...choices.map((choice) => byKeywords(choice, known, name)));
  }

  switch (schema.type) {
    case 'object':
      return objectOf(schema, known);
    case 'array':
      return fc.array(fromSchema(schema.items, known, name), { minLength: schema.minItems ?? 0, maxLength: 3 });
    case 'string':
      return FORMATS[schema.format] ?? textOf(schema);
    case 'integer':
    case 'number':
      return fc.integer({ min: schema.minimum ?? -(2 ** 31), max: schema.maximum ?? Number.MAX_SAFE_INTEGER });
    case 'boolean':
      return fc.boolean();
    case 'null':
      return fc.constant(null);
    default:
      return awkwardValue;
  }
}

function textOf({ pattern, minLength = 0, maxLength = 40 }) {
  return pattern
    ? fc.stringMatching(new RegExp(pattern))
    : fc.string({ unit: 'grapheme', minLength, maxLength: Math.min(maxLength, 40) });
}

function objectOf({ properties, required = [], additionalProperties }, known) {
  if (!properties) {
    return fc.dictionary(fc.oneof(known.key, awkwardText), fromSchema(additionalProperties || {}, known), {
      maxKeys: 2,
      noNullPrototype: true,
    });
  }

  const names = Object.keys(properties);
  const fields = Object.fromEntries(names.map((name) => [name, fromSchema(properties[name], known, name)]));

  // With many optional fields at once, one of them would nearly always be refused before the handler is reached.
  return fc
    .tuple(fc.record(fields), fc.subarray(names, { maxLength: Math.min(names.length, 3) }))
    .map(([all, chosen]) => Object.fromEntries([...required, ...chosen].map((name) => [name, all[name]])));
}

/** The object as it is, or with one part at any depth replaced, extended or dropped. `names` may be added to it. */
export function mangled(arbitrary, names) {
  const damage = fc.record({
    way: fc.constantFrom('replace', 'replace', 'extend', 'drop'),
    route: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    junk: awkwardValue,
    text: awkwardText,
  });

  return weighted(
    [2, arbitrary],
    [3, fc.tuple(arbitrary, damage).map(([value, chosen]) => damaged(value, chosen, names))],
  );
}

function damaged(value, { route: [turn, ...route], ...damage }, names = []) {
  const keys = value && typeof value === 'object' ? [...Object.keys(value), ...names] : [];

  if (turn === undefined || keys.length === 0) {
    return { replace: damage.junk, extend: `${typeof value === 'string' ? value : ''}${damage.text}` }[damage.way];
  }

  const key = keys[turn % keys.length];
  const part = damaged(value[key], { ...damage, route });

  return Array.isArray(value) ? value.with(Number(key), part) : { ...value, [key]: part };
}
