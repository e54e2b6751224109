import { readFileSync } from 'node:fs';

/**
 * The guide is these sections of the docs, as they stand: a page, a heading in it, and the heading in the guide.
 *
 * @type {[string, string, string][]}
 */
const SECTIONS = [
  ['quick-start', 'Add it to your own page', 'Add it to a page'],
  ['elements', 'Elements', 'Elements'],
  ['browser-api', 'The login modal', 'The login modal'],
  ['browser-api', 'The console modal', 'The account console'],
  ['administration', 'Administration', 'The admin modal'],
  ['browser-api', 'Tokens, sessions and the member', 'Calls'],
  ['browser-api', 'Events', 'Events'],
  ['browser-api', '`ailita.fetch`', 'Call your API with `ailita.fetch`'],
  ['installing', 'From a git URL', 'Install the package, which is not on the npm registry'],
  ['verifying-tokens', 'Node.js', 'Check the token on your back end'],
  ['step-up', 'Guard a route', 'Demand a step-up for a dangerous route'],
  ['step-up', 'Ask for one yourself', 'Ask for a step-up yourself'],
  ['recipes', 'React', 'React'],
  ['csp', 'Content Security Policy', 'Content Security Policy'],
];

const INTRODUCTION = `# ailita

> Sign-in for any site with one script tag, on a self-hosted server. This is how to integrate it. In the samples, \`acme\` stands for the tenant's slug.

- [Types of window.ailita and the elements](https://auth.example.com/ailita.d.ts)
- [OpenAPI document](https://auth.example.com/api/v1/openapi.json)
`;

/** The text of /llms.txt. The server puts its own URL in the place of https://auth.example.com. */
export function composeGuide() {
  const sections = SECTIONS.map(([page, heading, title]) => `## ${title}\n\n${tidy(sectionOf(page, heading))}\n`);

  return [INTRODUCTION, ...sections].join('\n');
}

/**
 * From a heading to the next of any level.
 *
 * @param {string} page
 * @param {string} heading
 */
function sectionOf(page, heading) {
  const sections = readFileSync(`docs/${page}.md`, 'utf8').split(/^#+ (?=[^\n]*\n\n)/m);
  const found = sections.find((section) => section.startsWith(`${heading}\n`));

  if (!found) {
    throw new Error(`llms.txt needs the section "${heading}" of docs/${page}.md.`);
  }

  return found.slice(heading.length).trim();
}

/**
 * Gives every sample the same server and tenant, and drops links to pages that the server does not have, and the padding of tables.
 *
 * @param {string} markdown
 */
function tidy(markdown) {
  return markdown
    .replaceAll('http://localhost:4100/t/demo', 'https://auth.example.com/t/acme')
    .replaceAll(/\[([^\]]+)\]\((?!https?:)[^)\s]+\)/g, '$1')
    .replaceAll(/^\|.*/gm, (row) => row.replaceAll(/ {2,}/g, ' ').replaceAll(/-{4,}/g, '---'));
}
