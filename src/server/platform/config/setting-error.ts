/** Stops the server or a command at once. The message is meant for the operator, and needs no stack trace. */
export class SettingError extends Error {
  constructor(setting: string, problem: string) {
    super(`${setting} ${problem}`);
  }
}
