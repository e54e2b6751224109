import type { HttpContext } from './context.js';

/** Streams a download, taking each part only when the client has room for it. With no name it is not offered for saving. */
export function fileReply(
  context: HttpContext,
  fileName: string | undefined,
  type: string,
  parts: AsyncGenerator<Uint8Array>,
): Response {
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value, done } = await parts.next();

      return done ? controller.close() : controller.enqueue(value);
    },

    cancel: async () => void (await parts.return(undefined)),
  });

  return context.body(stream, 200, {
    'Content-Type': `${type}; charset=utf-8`,
    ...(fileName && { 'Content-Disposition': `attachment; filename="${fileName}"` }),
  });
}
