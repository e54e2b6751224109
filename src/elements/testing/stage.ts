import { ContextProvider } from '@lit/context';
import { executeServerCommand, sendKeys } from '@web/test-runner-commands';
import { createApi } from '../../client/api/create-api.js';
import { BUILD_INFO } from '../../client/build-info.js';
import { createClient } from '../../client/client.js';
import '../console/index.js';
import { importChunk } from '../import-chunk.js';
import '../login/index.js';
import '../step-up/index.js';
import { WIDGET } from '../widget.js';

export const PASSWORD = 'tidal-Orbit-42';

/** Waits until `look` gives something, and gives that. */
export async function until(look) {
  const deadline = performance.now() + 10_000;

  while (performance.now() < deadline) {
    const found = look();

    if (found) {
      return found;
    }

    await new Promise((resolve) => setTimeout(resolve, 10));
  }

  throw new Error(`This never came true: ${look}\nThe page says: ${textOf(document.body)}`);
}

function everythingIn(root) {
  return [...root.querySelectorAll('*')].flatMap((element) => [
    element,
    ...(element.shadowRoot ? everythingIn(element.shadowRoot) : []),
  ]);
}

function textOf(root) {
  return everythingIn(root)
    .filter((element) => element.matches('h2, p, label, button') && element.checkVisibility())
    .map(words)
    .join(' | ');
}

export function words(element) {
  return element.textContent.replace(/\s+/g, ' ').trim();
}

export function focused() {
  let element = document.activeElement;

  while (element.shadowRoot?.activeElement) {
    element = element.shadowRoot.activeElement;
  }

  return element;
}

/** Puts HTML on the page, with a client for a new tenant of the real server, and gives the ways to use it. */
export async function stage(markup, settings = {}) {
  const site = await executeServerCommand('createTenant', { origin: location.origin, settings });
  const show = async () => {};
  const started = {};
  const load = (name) => (started[name] ??= importChunk(name).then((chunk) => chunk.start?.(widget) ?? chunk));
  const client = createClient(site, load);
  const ailita = createApi(client, show, BUILD_INFO);
  const widget = { client, show, ailita, load, loadElements: async () => {} };
  const container = document.createElement('main');
  const events = [];

  new ContextProvider(container, { context: WIDGET, initialValue: widget });
  document.querySelector('main')?.remove();
  document.body.append(container);

  for (const type of ['ailita-success', 'ailita-error']) {
    container.addEventListener(type, ({ detail }) => events.push({ type, detail }));
  }

  const all = (selector) => everythingIn(container).filter((element) => element.matches(selector));
  const find = (selector, text = '') => until(() => all(selector).find((element) => words(element).includes(text)));
  const input = (name) => find(`input[name="${name}"]`);
  const command = (name, payload = {}) => executeServerCommand(name, { slug: site.slug, ...payload });

  container.innerHTML = markup;

  return {
    ailita,
    container,
    events,
    all,
    find,
    input,
    command,
    text: () => textOf(container),
    click: async (label) => (await find('button', label)).click(),
    press: (key) => sendKeys({ press: key }),
    createMember: (details = {}) =>
      command('createMember', { details: { email: `${site.slug}@example.com`, ...details } }),
    codeFor: (email) => command('codeFor', { email }),

    /** Types into each named input, over what it holds. */
    async type(values) {
      for (const [name, text] of Object.entries(values)) {
        const target = await input(name);

        target.focus();
        target.select();
        await sendKeys({ type: text });
      }
    },
  };
}
