import { placeOf as placeOfChallenge } from '../../auth/challenges/queries.js';
import { placeOf as placeOfEnrolment } from '../../auth/factors/queries.js';
import { placeOf as placeOfSigningKey } from '../../core/tenants/keyring.js';
import { placeOf as placeOfDelivery } from '../../core/webhooks/delivery.js';
import { placeOf as placeOfWebhook } from '../../core/webhooks/queries.js';
import { SettingError } from '../../platform/config/config.js';
import { currentLayout, plain, type PlainDatabase } from '../../platform/db/layout.js';
import type { Database } from '../../platform/db/schema.js';
import { placeOf as placeOfJob } from '../../platform/queue/jobs.js';
import type { Vault } from '../../platform/vault/vault.js';

const BATCH = 500;

type Place = (id: string, row: Record<string, unknown>) => string;

/** What each sealed column is bound to. A column named `sealed_…` that is missing here stops a change of secret. */
const PLACES: Record<string, Place> = {
  'challenges.sealed_progress': placeOfChallenge,
  'enrolments.sealed_data': (id, row) => placeOfEnrolment({ id, memberId: String(row.member_id) }),
  'jobs.sealed_payload': placeOfJob,
  'signing_keys.sealed_private_jwk': placeOfSigningKey,
  'webhook_deliveries.sealed_body': placeOfDelivery,
  'webhooks.sealed_target': placeOfWebhook,
};

interface Vaults {
  current: Vault;
  next: Vault;
}

/** Encrypts every sealed value again, and counts them. Call it in a transaction. */
export async function resealAll(db: Database, vaults: Vaults): Promise<number> {
  let count = 0;

  for (const { name, columns } of await currentLayout()) {
    for (const column of columns.filter((candidate) => candidate.startsWith('sealed_'))) {
      count += await resealColumn(plain(db), name, column, vaults);
    }
  }

  return count;
}

async function resealColumn(db: PlainDatabase, table: string, column: string, vaults: Vaults): Promise<number> {
  const placeOf = PLACES[`${table}.${column}`];

  if (!placeOf) {
    throw new Error(`${table}.${column} is sealed, but its place is not known.`);
  }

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
