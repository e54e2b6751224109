import { directionProblem, readabilityProblem } from '../../../contract/schemas/fields.js';
import { invalidField } from './api-error.js';

// A name is checked only when it changes, so that a record which was stored with a bad one can still be sent back whole.

export function requireReadableChange(field: string, current: string | null, wanted: string | null): void {
  refuse(field, wanted && wanted !== current ? readabilityProblem(wanted) : undefined);
}

export function requireOneDirectionChange(field: string, current: string, wanted: string): void {
  refuse(field, wanted !== current ? directionProblem(wanted) : undefined);
}

function refuse(field: string, problem: string | undefined): void {
  if (problem) {
    throw invalidField(field, problem);
  }
}
