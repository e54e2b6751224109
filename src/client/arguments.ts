/** The caller's fault, where any other exception is a bug. */
export class ArgumentError extends TypeError {}

export function requireText(value: unknown, name: string): string {
  if (typeof value !== 'string') {
    throw new ArgumentError(`${name} must be a string`);
  }

  return value;
}
