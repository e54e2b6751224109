import { fail, succeed, type Failure, type Reply } from '../../../client/reply.js';
import type { ImportProgress, ImportReport } from '../../../contract/import.js';

export interface ImportListener {
  onProgress(progress: ImportProgress): void;
  /** The import stopped midway, and this is its report. The failure follows. */
  onStopped(report: ImportReport): void;
}

/** Follows an import's answer, one JSON object a line, to the report or the error at its end. */
export async function followImport(response: Response, listener: ImportListener): Promise<Reply<ImportReport>> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let failure: Failure | undefined;

  for (;;) {
    const chunk = await reader?.read().catch(() => undefined);

    if (!chunk || chunk.done) {
      return failure ?? fail('network', 'The connection broke off. Importing the file again duplicates nobody.');
    }

    const lines = (unfinished + chunk.value).split('\n');

    unfinished = lines.pop() ?? '';

    for (const line of lines.filter(Boolean)) {
      const { report, error, message, ...progress } = JSON.parse(line);

      if (error) {
        failure = fail(error, message);
      } else if (!report) {
        listener.onProgress(progress);
      } else if (report.stoppedAtRow === undefined) {
        return succeed(report);
      } else {
        listener.onStopped(report);
      }
    }
  }
}
