/** A result stops at whichever of these two it meets first. */
export const MAX_RESULT_ROWS = 1_000_000;
export const MAX_RESULT_VALUES = 10_000_000;
/** One answer to SERVICE is read in pages only up to this size, since it is held whole. */
export const MAX_SERVICE_ROWS = 200_000;
/** What a query may hold to join, group, sort and de-duplicate, and the text that it may compute. */
export const MAX_WORKING_BYTES = 400_000_000;
/** The triples that one update may add and remove. */
export const MAX_UPDATE_TRIPLES = 500_000;
/** Parsing cannot be interrupted, so this keeps it short. */
export const MAX_QUERY_LENGTH = 1_000_000;
/** Nor can planning be, whose time grows with the patterns of one join and the graphs that a GRAPH is repeated for. */
export const MAX_JOINED_PATTERNS = 500;
export const MAX_REPEATED_GRAPHS = 2000;
