import type { KnownColumns } from '../files/columns.js';
import { Fields } from '../files/fields.js';
import type { Format } from './format.js';
import { factorsNotImported } from './left-behind.js';
import { supabase } from './tables.js';

export const SUPABASE_TABLES = ['auth.users', 'auth.mfa_factors'];

/** Reads the rows of `dumpedRows`. */
export function supabaseDump(known: KnownColumns): Format {
  const users = supabase(known);

  return {
    ...users,

    read(row, hashConfig) {
      const cells = new Fields(row.object('cells').values, row.dateOrder);

      if (row.text('table') === 'auth.users') {
        return users.read(cells, hashConfig);
      }

      const lines = cells.text('status') === 'verified' ? factorsNotImported([cells.text('factor_type')]) : [];

      return { warnings: lines.map((line) => `The member with the id ${cells.text('user_id')}: ${line}`) };
    },
  };
}
