const MEBI = 1024 * 1024;

/** In characters: of a CSV row with all of its lines, of a line of JSON, and of one key or value in a JSON list. */
export const MAX_ROW_LENGTH = MEBI;

/** In characters: of all the keys and values of one entry in a JSON list. */
export const MAX_ENTRY_LENGTH = 4 * MEBI;

/** Keys, values and brackets in one entry of a JSON list. Each takes far more memory than its text. */
export const MAX_ENTRY_TOKENS = 100_000;

/** Much deeper, and whatever walks the entry overflows the stack. */
export const MAX_ENTRY_DEPTH = 100;

/** The parser keeps a word for each open bracket, even in what is skipped. */
export const MAX_DOCUMENT_DEPTH = 1_000_000;

/** As many as Excel has. */
export const MAX_COLUMNS = 16_384;

/** Values in one cell or list that is read, such as a member's roles. */
export const MAX_LIST_ITEMS = 10_000;
