import { text } from 'node:stream/consumers';

/** `echo` ends the password with a line break, which is no part of it. Spaces are. */
export async function readPassword(): Promise<string> {
  return (await text(process.stdin)).replace(/\r?\n$/, '');
}
