import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** An HTTP server on loopback that stands in for another service. It records requests, and `answer` says what to reply. */
export async function startStandIn(onTestFinished, answer = () => ({})) {
  const standIn = { requests: [], answer, url: '' };

  const listener = createServer(async (incoming, response) => {
    const request = {
      method: incoming.method,
      url: incoming.url,
      headers: incoming.headers,
      body: await text(incoming),
    };

    standIn.requests.push(request);

    const { status = 200, headers = {}, json = {} } = await standIn.answer(request);

    response.writeHead(status, { 'Content-Type': 'application/json', ...headers }).end(JSON.stringify(json));
  });

  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => listener.close().closeAllConnections());
  standIn.url = `http://127.0.0.1:${listener.address().port}`;

  return standIn;
}
