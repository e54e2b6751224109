import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from '../server/testing/fixtures.js';

const TYPES = 'dist/cdn/ailita.d.ts';

/** Only other elements make these, and the factors' views. */
const INNER = /-(view|factor-setup|pwa-\w+|role-levels|secret|setting-group|signing-keys|step-up|webhook-history)$/;

/** Runs the built elements against Lit's stand-in for a browser's registry, and prints each tag's attributes. */
const PRINT_REGISTERED = `
  import { readdirSync } from 'node:fs';
  import 'lit';

  const registered = {};

  customElements.define = (tag, element) => (registered[tag] = element.observedAttributes);

  for (const name of readdirSync('dist/elements', { recursive: true }).filter((file) => file.endsWith('index.js'))) {
    await import('./dist/elements/' + name);
  }

  console.log(JSON.stringify(registered));
`;

/** The members that each tag adds to `HTMLElement`, with their types as written, and the events that are added. */
function readTypes() {
  const program = ts.createProgram([TYPES], { strict: true, types: [], lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] });
  const checker = program.getTypeChecker();
  const global = (name) => checker.getDeclaredTypeOfSymbol(checker.resolveName(name, undefined, ts.SymbolFlags.Type));

  const addedTo = (type) =>
    type.getProperties().filter(({ valueDeclaration }) => valueDeclaration.getSourceFile().fileName.endsWith(TYPES));

  const membersOf = (tag) =>
    addedTo(checker.getTypeOfSymbol(tag))
      .filter(({ name }) => !name.endsWith('EventListener'))
      .map(({ name, valueDeclaration: { type, questionToken } }) => [
        name,
        type.getText() + (questionToken ? ' | undefined' : ''),
      ])
      .map(([name, type]) => [name, type.replaceAll('"', "'")]);

  return {
    tags: Object.fromEntries(
      addedTo(global('HTMLElementTagNameMap')).map((tag) => [tag.name, Object.fromEntries(membersOf(tag))]),
    ),
    events: addedTo(global('HTMLElementEventMap')).map(({ name }) => name),
  };
}

test('the tags that are defined, the manifest that is served and the types agree', async ({ server }) => {
  const { modules } = await (await fetch(`${server.url}/custom-elements.json`)).json();
  const elements = modules.flatMap(({ declarations }) => declarations);
  const registered = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', PRINT_REGISTERED]));
  const types = readTypes();

  const byTag = (describe) => Object.fromEntries(elements.map((element) => [element.tagName, describe(element)]));
  const namesOf = (items) => items.map(({ name }) => name).sort();
  const observedBy = (tag) => registered[tag].filter((name) => !/^(modal|bare|embedded)$/.test(name));

  expect(elements.map(({ tagName }) => tagName).sort()).toEqual(
    Object.keys(registered)
      .filter((tag) => !INNER.test(tag))
      .sort(),
  );
  expect(byTag(({ attributes }) => namesOf(attributes))).toEqual(byTag(({ tagName }) => observedBy(tagName).sort()));
  expect(
    byTag(({ members }) =>
      Object.fromEntries(members.map((member) => [member.name, (member.return ?? member).type.text])),
    ),
  ).toEqual(types.tags);
  expect(new Set(elements.flatMap(({ events }) => namesOf(events)))).toEqual(new Set(types.events));

  expect(elements.filter(({ description }) => !description)).toEqual([]);
  expect(namesOf(elements.find(({ tagName }) => tagName === 'ailita-guard').slots)).toEqual([
    '',
    'fallback',
    'loading',
  ]);
  expect(readFileSync(TYPES, 'utf8')).not.toMatch(/^import |\bLitElement\b/m);
});
