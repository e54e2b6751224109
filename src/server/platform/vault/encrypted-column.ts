/** A column whose values the vault has sealed. A change of secret seals them again. */
export interface EncryptedColumn {
  /** As SQL names them. The column's name begins with `sealed_`, and the table has an `id`. */
  table: string;
  column: string;
  /** What the value in this row is bound to. */
  placeOf(id: string, row: Record<string, unknown>): string;
}

declare module '../services.js' {
  interface Services {
    encryptedColumns: EncryptedColumn[];
  }
}
