import { ApiError } from '../../platform/http/api-error.js';

/** A factor throws this to refuse a request, with a message for the person. It costs them no try. */
export class FactorError extends ApiError {
  /** With a `field`, it is that input which is wrong. Without, the factor cannot be used here. */
  constructor(message: string, field?: string, details?: Pick<ApiError['details'], 'reason' | 'values'>) {
    super(field ? 'invalid_argument' : 'factor_unavailable', message, {
      ...(field && { fields: { [field]: message } }),
      ...details,
    });
  }
}
