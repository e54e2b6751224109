import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer/index.js';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';

/** @import { Plugin } from '@custom-elements-manifest/analyzer' */
/** @import { ClassDeclaration, ClassField, CustomElement, JavaScriptModule } from 'custom-elements-manifest/schema.js' */

/** These work only inside another element, which hands them what they show. */
const INNER_TAGS = [
  'ailita-challenge-view',
  'ailita-factor-setup',
  'ailita-pwa-details',
  'ailita-pwa-images',
  'ailita-pwa-rules',
  'ailita-role-levels',
  'ailita-secret',
  'ailita-setting-group',
  'ailita-signing-keys',
  'ailita-step-up',
  'ailita-verify-view',
  'ailita-webhook-history',
];

/** Set by the modal or the element around one, and not by a page. */
const INNER_ATTRIBUTES = ['modal', 'bare', 'embedded'];

/** What a page may use of an element, beside the properties of its attributes. */
const PUBLIC_MEMBERS = ['step', 'state', 'verify', 'fetch', 'replaceUserToken', 'cancelRequestForPrivilegedAccess'];

/**
 * Writes the Custom Elements Manifest of the tags that a page may write, from their classes and doc comments.
 *
 * @param {string} file
 */
export function writeManifest(file) {
  /** @type {Definition[]} */
  const definitions = [];
  const analysis = create({ modules: readSources(), plugins: [...litPlugin(), findDefinitions(definitions)] });

  const modules = definitions
    .filter(({ tag }) => !INNER_TAGS.includes(tag))
    .map((definition) => describe(definition, analysis.modules));

  writeFileSync(file, JSON.stringify({ schemaVersion: analysis.schemaVersion, modules: mergeByPath(modules) }));
}

/** Only files with an element's class or definition, each under the name that it has in the package. */
function readSources() {
  return readdirSync('src/elements', { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith('.ts') && !/\.test\.ts$|testing\//.test(name))
    .sort()
    .map((name) => ({ name, source: readFileSync(`src/elements/${name}`, 'utf8') }))
    .filter(({ source }) => /class \w+Element\b|^define\(/m.test(source))
    .map(({ name, source }) => {
      const path = `dist/elements/${name.replace(/\.ts$/, '.js')}`;

      return ts.createSourceFile(path, source, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);
    });
}

/** @typedef {{ tag: string, className: string, path: string }} Definition */

/**
 * The analyzer knows `customElements.define`, but not the kit's `define`.
 *
 * @param {Definition[]} found
 * @returns {Plugin}
 */
function findDefinitions(found) {
  return {
    name: 'find-definitions',

    collectPhase({ node }) {
      const [tag, element] = ts.isCallExpression(node) && node.expression.getText() === 'define' ? node.arguments : [];

      if (tag && element && ts.isStringLiteral(tag)) {
        found.push({ tag: tag.text, className: element.getText(), path: node.getSourceFile().fileName });
      }
    },

    // It also drops a class that is defined without being exported.
    analyzePhase({ node, moduleDoc }) {
      if (ts.isClassDeclaration(node) && node.name) {
        moduleDoc.exports?.push({ kind: 'js', name: node.name.text, declaration: { name: node.name.text } });
      }
    },
  };
}

/**
 * An element with all that it inherits and nothing private, in the module that defines its tag.
 *
 * @param {Definition} definition
 * @param {JavaScriptModule[]} analysed
 * @returns {JavaScriptModule}
 */
function describe({ tag, className, path }, analysed) {
  const found = analysed.flatMap(({ declarations = [] }) => declarations).filter(({ name }) => name === className);

  if (found.length !== 1) {
    throw new Error(`<${tag}> needs exactly one class named ${className} in src/elements/, and has ${found.length}.`);
  }

  const element = /** @type {ClassDeclaration & CustomElement} */ (found[0]);
  const attributes = element.attributes?.filter(({ name }) => !INNER_ATTRIBUTES.includes(name));
  const publicNames = [...PUBLIC_MEMBERS, ...(attributes ?? []).map(({ fieldName }) => fieldName)];
  const members = element.members?.filter(
    ({ name, privacy = 'public' }) => privacy === 'public' && publicNames.includes(name),
  );

  // A subclass's own default reaches its field, but not the attribute that it inherits.
  const defaultOf = (/** @type {string | undefined} */ fieldName) =>
    /** @type {ClassField | undefined} */ (members?.find(({ name }) => name === fieldName))?.default;

  /** @type {ClassDeclaration & CustomElement} */
  const declaration = {
    kind: 'class',
    name: className,
    description: element.description,
    customElement: true,
    tagName: tag,
    attributes: asOwn(attributes).map((attribute) => ({ ...attribute, default: defaultOf(attribute.fieldName) })),
    members: asOwn(members),
    // Those of the doc comments: from the code, the analyzer takes a variable's name for an event's.
    events: asOwn(element.events?.filter(({ description }) => description)).map((event) => ({
      ...event,
      type: { text: 'CustomEvent' },
    })),
    slots: asOwn(element.slots),
    cssParts: asOwn(element.cssParts),
  };

  return {
    kind: 'javascript-module',
    path,
    declarations: [declaration],
    exports: [{ kind: 'custom-element-definition', name: tag, declaration: { name: className, module: path } }],
  };
}

/**
 * The base classes are not in the manifest, so nothing may point at them.
 *
 * @template Item
 * @param {Item[]} items
 */
function asOwn(items = []) {
  return items.map((item) => ({ ...item, inheritedFrom: undefined }));
}

/** @param {JavaScriptModule[]} modules */
function mergeByPath(modules) {
  return [...new Set(modules.map(({ path }) => path))].map((path) => {
    const parts = modules.filter((module) => module.path === path);

    return {
      ...parts[0],
      declarations: parts.flatMap(({ declarations = [] }) => declarations),
      exports: parts.flatMap(({ exports = [] }) => exports),
    };
  });
}
