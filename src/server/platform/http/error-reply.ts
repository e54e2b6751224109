import type { ErrorHandler } from 'hono';
import { isDatabaseOutage } from '../db/outage.js';
import type { Logger } from '../logger.js';
import { ApiError } from './api-error.js';
import type { AppEnv } from './context.js';

/** Turns whatever was thrown into the one shape of error that the API has. */
export function errorReply(logger: Logger): ErrorHandler<AppEnv> {
  return (thrown, context) => {
    const requestId = context.get('requestId');

    if (!(thrown instanceof ApiError)) {
      logger.error({ err: thrown, requestId }, 'request failed');
    }

    const error = toApiError(thrown, requestId);

    if (error.details.retryAfter !== undefined) {
      context.env.outgoing.setHeader('Retry-After', String(error.details.retryAfter));
    }

    return context.json(error.body, error.status, { ...error.headers, 'Cache-Control': 'no-store' });
  };
}

export function toApiError(error: Error, requestId: string): ApiError {
  if (error instanceof ApiError) {
    return error;
  }

  if (isDatabaseOutage(error)) {
    return new ApiError('unavailable', 'The server cannot use its database. Try again shortly.', { retryAfter: 2 });
  }

  return new ApiError('internal_error', `The server failed. Its log has the cause, under request id ${requestId}.`);
}
