/** The largest file, before and after gzip. A JavaScript string holds twice as much at most. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;

/** The most variables, and the most rows, that a file may declare by a count alone, as QPLIB does. */
export const MAX_DECLARED_SIZE = 5_000_000;

/** The deepest parentheses in an OPF expression. */
export const MAX_NESTING = 200;

/** How many diagnostics of one kind a reader lists. The rest are counted. */
export const MAX_DIAGNOSTICS_OF_A_KIND = 25;
