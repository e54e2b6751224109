import { SettingError } from '../../platform/config/setting-error.js';
import { currentLayout, plain, type PlainDatabase } from '../../platform/db/layout.js';
import type { Services } from '../../platform/services.js';
import type { EncryptedColumn } from '../../platform/vault/encrypted-column.js';
import type { Vault } from '../../platform/vault/vault.js';

const BATCH = 500;

interface Vaults {
  current: Vault;
  next: Vault;
}

/** Encrypts every sealed value again, and counts them. Call it in a transaction. */
export async function resealAll({ db, encryptedColumns }: Services, vaults: Vaults): Promise<number> {
  let count = 0;

  for (const { name, columns } of await currentLayout()) {
    for (const column of columns.filter((candidate) => candidate.startsWith('sealed_'))) {
      const declared = encryptedColumns.find((candidate) => candidate.table === name && candidate.column === column);

      if (!declared) {
        throw new Error(`${name}.${column} is sealed, but no feature lists it among its encryptedColumns.`);
      }

      count += await resealColumn(plain(db), declared, vaults);
    }
  }

  return count;
}

async function resealColumn(
  db: PlainDatabase,
  { table, column, placeOf }: EncryptedColumn,
  vaults: Vaults,
): Promise<number> {
  const sealedRows = db.selectFrom(table).selectAll().where(column, 'is not', null).orderBy('id').limit(BATCH);
  let rows = await sealedRows.execute();
  let count = 0;

  while (rows.length > 0) {
    for (const row of rows) {
      const sealed = reseal(vaults, placeOf(String(row.id), row), String(row[column]));

      await db
        .updateTable(table)
        .set({ [column]: sealed })
        .where('id', '=', row.id)
        .execute();
    }

    count += rows.length;
    rows = await sealedRows.where('id', '>', rows.at(-1)?.id).execute();
  }

  return count;
}

function reseal({ current, next }: Vaults, place: string, sealed: string): string {
  try {
    return next.seal(place, current.open(place, sealed));
  } catch {
    throw new SettingError('AILITA_SECRET', `does not open ${place}, which is damaged. Nothing was changed.`);
  }
}
