import { z } from 'zod';
import type { ImportLine, ImportReport } from '../../../../contract/import.js';
import type { Administrator } from '../../../auth/authority/authority.js';
import { permitted } from '../../../auth/guards/guards.js';
import { MINUTE } from '../../../platform/clock.js';
import { invalidField } from '../../../platform/http/api-error.js';
import { toApiError } from '../../../platform/http/error-reply.js';
import { fileReply } from '../../../platform/http/file-reply.js';
import { defineRoute } from '../../../platform/http/route.js';
import { receiveUpload, UploadQueue, type Upload } from '../../../platform/http/upload.js';
import type { Services } from '../../../platform/services.js';
import { bytesAt } from './files/bytes.js';
import { requireKnownEncoding } from './files/encoding.js';
import { importMembers } from './import-members.js';
import { requireMayImport } from './may-import.js';
import { openSource, type Source, type SourceOptions } from './open-source.js';
import { filesIn, severalFiles } from './uploaded-files.js';

const MAX_FILE_MIB = 256;

/** A client that stops reading the answer would otherwise keep its place in the queue for ever. */
const IDLE_TIMEOUT = 5 * MINUTE;

/** One for the process, as its memory is. */
const imports = new UploadQueue(2);

export const importRoutes = [
  defineRoute({
    method: 'post',
    path: '/users/import',
    summary: "Import members from the file that is the body. Firebase's hash settings go in X-Hash-Config, in base64",
    guard: permitted('ailita.members', 'create'),
    // Strict, so that a misspelt `dryRun` does not import for real.
    query: z.strictObject({
      dryRun: z.enum(['true', 'false']).default('false'),
      encoding: z
        .string()
        .max(40)
        .optional()
        .meta({ description: 'Of text without a byte-order mark, such as windows-1251.' }),
      ...severalFiles,
    }),
    takesUpload: true,
    reply: z.string(),
    replyType: 'application/x-ndjson',

    async handle({ services, context, caller, query }) {
      const hashConfig = hashConfigIn(context.req.header('x-hash-config'));
      const encoding = query.encoding ? requireKnownEncoding(query.encoding) : undefined;
      const upload = await imports.admit(await receiveUpload(context.env.incoming, MAX_FILE_MIB));

      const source = await openFor(services, caller, upload, { ...query, hashConfig, encoding }).catch(
        async (error: unknown) => {
          await upload.discard();
          throw error;
        },
      );

      const options = { dryRun: query.dryRun === 'true', administrator: caller };
      const lines = importMembers(services, caller.tenant, source, options);

      // Or nginx would hold the progress back until the end.
      context.header('X-Accel-Buffering', 'no');
      context.env.outgoing.setTimeout(IDLE_TIMEOUT);

      return fileReply(context, undefined, 'application/x-ndjson', answer(services, lines, source, upload));
    },
  }),
];

async function openFor(
  services: Services,
  caller: Administrator,
  upload: Upload,
  options: SourceOptions & Parameters<typeof filesIn>[1],
): Promise<Source> {
  const files = filesIn(await bytesAt(upload.path), options);
  const source = await openSource(services, files, { ...options, maxMebibytes: MAX_FILE_MIB });

  await requireMayImport(services, caller, source).catch((error: unknown) => {
    source.close();
    throw error;
  });

  return source;
}

function hashConfigIn(header: string | undefined): string | undefined {
  if (header && !/^[\w+/-]+=*$/.test(header)) {
    throw invalidField('hashConfig', 'must be sent in X-Hash-Config as base64');
  }

  return header ? Buffer.from(header, 'base64').toString() : undefined;
}

/**
 * The status has gone out by the time that anything here fails, so a failure is a line. It comes both before and after the
 * report: some clients take the first report for success, and others read only the last line.
 */
async function* answer(
  services: Services,
  lines: AsyncGenerator<ImportLine>,
  source: Source,
  upload: Upload,
): AsyncGenerator<Buffer> {
  const encode = (line: ImportLine) => Buffer.from(`${JSON.stringify(line)}\n`);
  let report: ImportReport | undefined;

  try {
    yield encode({ progress: 0 });

    for await (const line of lines) {
      if ('report' in line && line.report.stoppedAtRow !== undefined) {
        report = line.report;
      } else {
        yield encode(line);
      }
    }
  } catch (thrown) {
    const { requestId = '' } = services.requester;
    const error = toApiError(thrown instanceof Error ? thrown : new Error(String(thrown)), requestId);

    if (error !== thrown) {
      services.logger.error({ err: thrown, requestId }, 'import failed');
    }

    const extent = report ? ` The import stopped at row ${report.stoppedAtRow} (imported: ${report.imported}).` : '';
    const failure = encode({ ...error.body, message: error.message + extent });

    yield* report ? [failure, encode({ report }), failure] : [failure];
  } finally {
    source.close();
    await upload.discard();
  }
}
