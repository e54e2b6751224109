import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from '../../testing/fixtures.js';

/** More than the buffers of both sockets hold. */
const BODY = Buffer.alloc(16 * 1024 * 1024, ' ');

const DECLARED = { framing: `Content-Length: ${BODY.length}`, body: BODY };
const CHUNKED = {
  framing: 'Transfer-Encoding: chunked',
  body: Buffer.concat([Buffer.from(`${BODY.length.toString(16)}\r\n`), BODY, Buffer.from('\r\n0\r\n\r\n')]),
};

/** As many clients do, it reads nothing until it has sent everything. */
async function statusAfterSending(server, path, headers, { framing, body }) {
  const { hostname, port, host } = new URL(server.url);
  const socket = connect(port, hostname);
  const head = [`POST /api/v1${path} HTTP/1.1`, `Host: ${host}`, 'Connection: close', framing, ...headers];

  await new Promise((resolve, reject) => {
    socket.on('error', reject);
    socket.write(`${head.join('\r\n')}\r\n\r\n`);
    socket.write(body, (error) => (error ? reject(error) : resolve()));
  });

  return Number((await text(socket)).split(' ')[1]);
}

test('a refusal reaches a client that is still sending, on a connection that is to close', async ({
  server,
  tenant,
}) => {
  const logo = `/merchants/${tenant.id}/logo`;
  const withKey = [`X-Api-Key: ${(await tenant.backEnd()).apiKey}`];

  for (const sent of [DECLARED, CHUNKED]) {
    expect(await statusAfterSending(server, logo, withKey, sent)).toBe(413);
    expect(await statusAfterSending(server, logo, [], sent)).toBe(401);
    expect(await statusAfterSending(server, '/auth/logout', ['Content-Type: application/json'], sent)).toBe(413);
  }
});
