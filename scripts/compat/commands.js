import { execFileSync } from 'node:child_process';
import { commandOf } from './packages.js';

/**
 * @import { Facts } from './facts.js'
 *
 * @typedef {{ isRequired: boolean, isRepeated: boolean, choices?: string[], defaultValue?: unknown }} Input
 * @typedef {Input & { flags: string[], takesValue: boolean, needsValue: boolean }} Option
 * @typedef {{ names: string[], commands: CommandTree[], arguments: Input[], options: Option[] }} CommandTree
 */

/**
 * @param {string} folder A built checkout.
 * @returns {CommandTree}
 */
export function readCommands(folder) {
  const printer = new URL('print-commands.js', import.meta.url).href;

  return JSON.parse(
    execFileSync(process.execPath, ['--import', printer, commandOf(folder), '--help'], { encoding: 'utf8' }),
  );
}

/**
 * @param {CommandTree} tree
 * @returns {Facts}
 */
export function commandFacts(tree) {
  /** @type {Required<Facts>} */
  const facts = { offers: [], demands: {} };

  addCommand(facts, tree, '');

  return facts;
}

/**
 * @param {Required<Facts>} facts
 * @param {CommandTree} command
 * @param {string} parent
 */
function addCommand(facts, command, parent) {
  const inputs = [
    ...command.arguments.map((input, index) => ({ ...input, name: `argument ${index + 1}` })),
    ...command.options.flatMap((input) => input.flags.map((name) => ({ ...input, name }))),
  ];

  for (const path of command.names.map((name) => `${parent} ${name}`.trim())) {
    facts.offers.push(path);
    facts.demands[path] = inputs.filter(({ isRequired }) => isRequired).map(({ name }) => `requires ${name}`);

    for (const input of inputs) {
      addInput(facts, input, `${path} ${input.name}`);
    }

    for (const child of command.commands) {
      addCommand(facts, child, path);
    }
  }
}

/**
 * @param {Required<Facts>} facts
 * @param {Input & Partial<Option>} input
 * @param {string} path
 */
function addInput(facts, { isRepeated, takesValue, needsValue, choices, defaultValue }, path) {
  facts.offers.push(
    path,
    ...(takesValue ? [`${path} with a value`] : []),
    ...(isRepeated ? [`${path} with several values`] : []),
    ...(choices ?? []).map((choice) => `${path} ${choice}`),
    ...(defaultValue === undefined ? [] : [`${path} with the default ${JSON.stringify(defaultValue)}`]),
  );

  facts.demands[path] = [...(needsValue ? ['needs a value'] : []), ...(choices ? ['takes only listed values'] : [])];
}
