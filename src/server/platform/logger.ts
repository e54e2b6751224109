import { destination as fileDestination, pino, type DestinationStream, type Logger } from 'pino';

export type { Logger };

/** How much of the log waits in memory while it cannot be written. What comes after that is dropped. */
const MAX_UNWRITTEN_BYTES = 8 * 1024 * 1024;

/** One JSON object a line, on standard output unless told otherwise. */
export function createLogger(level: string, destination: DestinationStream = standardOutput()): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination,
  );
}

/** Standard output may be a file on a full disk, which must not end the server. */
function standardOutput(): DestinationStream {
  const output = fileDestination({ dest: process.stdout.fd, sync: false, maxLength: MAX_UNWRITTEN_BYTES });

  // At exit the library would try for ever to write what is left.
  const giveUp = () => output.destroy();

  output.on('error', () => process.off('exit', giveUp).prependListener('exit', giveUp));
  output.on('drain', () => process.off('exit', giveUp));
  // Only a write makes it try again, and with a full buffer only an empty one gets that far.
  output.on('drop', () => output.write(''));

  return output;
}

/** Drivers attach the query's values and the connection's settings to their errors. Those must not reach a log. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) {
    return { message: String(error) };
  }

  return {
    type: error.name,
    message: error.message,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack,
  };
}
