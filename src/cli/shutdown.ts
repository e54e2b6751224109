import type { RunningServer } from '../server/app/start.js';

/** Stops gracefully on SIGINT or SIGTERM. A repeat is ignored, since npm and a terminal each send their own. */
export function closeOnSignal(server: RunningServer): void {
  let closing: Promise<void> | undefined;

  const close = () => {
    closing ??= server.close().then(
      () => process.exit(0),
      (error: unknown) => {
        server.services.logger.error({ err: error }, 'could not stop cleanly');
        process.exit(1);
      },
    );
  };

  process.on('SIGINT', close);
  process.on('SIGTERM', close);
}
