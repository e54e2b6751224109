import { fail, succeed, type Reply } from '../../../client/reply.js';
import type { ImportReport } from '../../../contract/import.js';

/** Follows an import's answer, one JSON object a line, to the report at its end. */
export async function followImport(
  response: Response,
  onProgress: (share: number) => void,
): Promise<Reply<ImportReport>> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';

  for (;;) {
    const chunk = await reader?.read().catch(() => undefined);

    if (!chunk || chunk.done) {
      return fail('network', 'The connection broke off. Importing the file again duplicates nobody.');
    }

    const lines = (unfinished + chunk.value).split('\n');

    unfinished = lines.pop() ?? '';

    for (const line of lines.filter(Boolean)) {
      const { progress, report, error, message } = JSON.parse(line);

      if (report || error) {
        return report ? succeed(report) : fail(error, message);
      }

      onProgress(progress);
    }
  }
}
