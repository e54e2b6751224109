import { within } from '../attempt.js';

const DATABASE = 'ailita';
const STORE = 'keys';

/** Safari has been known never to answer. */
const TIMEOUT = 4000;

/** What a transaction found. Undefined if storage is blocked, broken or silent. */
export type Stored = { value: unknown } | undefined;

/**
 * Reads an entry in IndexedDB and, in the same transaction, replaces it with what `replace` gives, if anything. Tabs that
 * race here therefore agree on one value.
 */
export function updateStored(name: string, replace?: (value: unknown) => unknown): Promise<Stored> {
  const stored = new Promise<Stored>((resolve) => {
    const opening = indexedDB.open(DATABASE);

    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => resolve(undefined);
    opening.onsuccess = () => resolve(transact(opening.result, name, replace));
  });

  return within(TIMEOUT, stored).catch(() => undefined);
}

async function transact(database: IDBDatabase, name: string, replace?: (value: unknown) => unknown): Promise<Stored> {
  try {
    const transaction = database.transaction(STORE, replace ? 'readwrite' : 'readonly');
    const store = transaction.objectStore(STORE);
    const reading = store.get(name);

    return await new Promise((resolve, reject) => {
      let value: unknown;

      reading.onsuccess = () => {
        try {
          value = replace?.(reading.result) ?? reading.result;

          if (value !== reading.result) {
            store.put(value, name);
          }
        } catch (error) {
          reject(error);
        }
      };

      transaction.oncomplete = () => resolve({ value });
      transaction.onabort = reject;
    });
  } finally {
    // An open connection would keep the page out of the back-forward cache.
    database.close();
  }
}
