/** @typedef {{ paths: object, components: { schemas: Record<string, object>, securitySchemes: object } }} OpenApi */

/**
 * The document with every shared schema copied to where it is used, since only there is it a request or a response.
 *
 * @param {OpenApi} document
 */
export function comparable({ paths, components: { schemas, securitySchemes } }) {
  /**
   * @param {unknown} node
   * @param {string[]} within The shared schemas that are being copied.
   * @returns {unknown}
   */
  function copy(node, within) {
    if (typeof node !== 'object' || node === null) {
      return node;
    }

    if (Array.isArray(node)) {
      return node.map((item) => copy(item, within));
    }

    if ('$ref' in node && typeof node.$ref === 'string') {
      const { $ref, ...siblings } = node;
      const name = node.$ref.replace('#/components/schemas/', '');

      return within.includes(name) ? { title: $ref } : copy({ ...schemas[name], ...siblings }, [...within, name]);
    }

    return Object.fromEntries(
      Object.entries(node).flatMap(([key, value]) => {
        // The tool takes a missing list of values for an empty one, which is its opposite. As text, it stays whole.
        if (key === 'enum' && Array.isArray(value)) {
          return [['x-enum', JSON.stringify(value)]];
        }

        // The tool pairs these by position. Each is one way in, with all the credentials that it needs.
        if (key === 'security' && Array.isArray(value)) {
          const ways = value.map((credentials) => Object.keys(credentials).sort().join('+') || 'none');

          return [['x-security', JSON.stringify(ways.length > 0 ? ways : ['none'])]];
        }

        // It only repeats what the variants say, and the tool would hide their changes behind it.
        return key === 'discriminator' && value.propertyName ? [] : [[key, copy(value, within)]];
      }),
    );
  }

  const routes = Object.entries(paths).map(([path, operations]) => [path, copy(operations, [])]);

  return { openapi: '3.1.0', paths: Object.fromEntries(routes), components: { securitySchemes } };
}
