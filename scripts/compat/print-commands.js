import { createRequire } from 'node:module';

// Loaded with `node --import` in front of `ailita --help`, which then prints all its commands as JSON. The help text
// itself does not say which flags are required, and would take a process for each command.

/** @type {typeof import('commander')} */
const { Command } = createRequire(process.argv[1] ?? '')('commander');

Command.prototype.outputHelp = function () {
  console.log(JSON.stringify(describe(this)));
};

/**
 * @param {import('commander').Command} command
 * @returns {import('./commands.js').CommandTree}
 */
function describe(command) {
  return {
    names: [command.name(), ...command.aliases()],
    commands: command.commands.map(describe),

    arguments: command.registeredArguments.map((argument) => ({
      isRequired: argument.required,
      isRepeated: argument.variadic,
      choices: argument.argChoices,
      defaultValue: argument.defaultValue,
    })),

    options: command.options.map((option) => ({
      flags: [option.long, option.short].filter((flag) => flag !== undefined),
      isRequired: option.mandatory && option.defaultValue === undefined,
      isRepeated: option.variadic,
      takesValue: option.required || option.optional,
      needsValue: option.required,
      choices: option.argChoices,
      defaultValue: option.defaultValue,
    })),
  };
}
