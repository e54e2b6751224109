import { z } from 'zod';
import { line } from '../../../../contract/schemas/fields.js';
import { invalidField } from '../../../platform/http/api-error.js';
import { partOf, type Bytes } from './files/bytes.js';
import type { InputFile } from './open-file.js';

/** The query of a request whose body is several files, one after the other. */
export const severalFiles = {
  sizes: z
    .string()
    .regex(/^\d{1,10}(,\d{1,10}){0,99}$/, 'must be the sizes in bytes of up to 100 files, with commas between them')
    .optional()
    .meta({
      description: 'Where the body is several files, one after the other: their sizes in bytes, such as 584,357.',
    }),
  names: line(8000).optional().meta({ description: 'What the report calls those files, with a / between the names.' }),
};

export function filesIn(body: Bytes, query: { sizes?: string; names?: string }): InputFile[] {
  const sizes = query.sizes?.split(',').map(Number) ?? [body.size];
  const names = query.names?.split('/') ?? [];
  const sum = (numbers: number[]) => numbers.reduce((total, size) => total + size, 0);

  if (sum(sizes) !== body.size) {
    throw invalidField('sizes', `must add up to the ${body.size} bytes of the body`);
  }

  return sizes.map((size, index) => ({
    name: names[index]?.slice(0, 255).toWellFormed() || `file ${index + 1}`,
    bytes: partOf(body, sum(sizes.slice(0, index)), size),
  }));
}
