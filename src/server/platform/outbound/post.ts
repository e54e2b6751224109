import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { SECOND } from '../clock.js';
import { lookUpPublicOnly, namesPrivateIp, privateTargetError } from './ip-guard.js';

const TIMEOUT = 15 * SECOND;

export interface Receipt {
  status: number;
  retryAfter: string | undefined;
}

/** One POST. It follows no redirect and reads no body, so a receiver can neither steer it nor talk through it. */
export function post(url: URL, headers: Record<string, string>, body: string, allowPrivate: boolean): Promise<Receipt> {
  return new Promise((resolve, reject) => {
    // An IP address in the URL is connected to without a look-up.
    if (!allowPrivate && namesPrivateIp(url)) {
      throw privateTargetError();
    }

    const options = {
      method: 'POST',
      headers: { ...headers, 'Content-Type': 'application/json', 'User-Agent': 'ailita-webhooks' },
      agent: false,
      lookup: allowPrivate ? undefined : lookUpPublicOnly,
      signal: AbortSignal.timeout(TIMEOUT),
    };

    (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options)
      .on('error', reject)
      .on('response', (response) => {
        resolve({ status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'] });
        response.destroy();
      })
      .end(body);
  });
}
