import ky from 'ky';

/** ky's time limit ends when the headers have come. Reading the body first puts a server that stalls in the middle under it too. */
async function fetchWholeResponse(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request);

  await response.clone().arrayBuffer();

  return response;
}

/**
 * For short requests that carry a secret, from a server. Each caller sets its `timeout`.
 *
 * It follows no redirect, since the secret would go along, and repeats no request, since one that got no answer may have had
 * its effect. The caller judges the status.
 */
export const httpClient = ky.create({
  fetch: fetchWholeResponse,
  redirect: 'manual',
  retry: 0,
  throwHttpErrors: false,
});
