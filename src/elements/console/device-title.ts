import { msg, str } from '../kit/texts.js';

/** The server's "Firefox on Windows", in the screen's language. */
export function deviceTitle(deviceName: string): string {
  const [browser, system] = deviceName.split(' on ');

  return system ? msg(str`${browser} on ${system}`) : deviceName;
}
