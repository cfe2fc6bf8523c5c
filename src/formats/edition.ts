// Restoring a document reads its stored bytes again, and replays a journal of row numbers and blank labels. So a text
// must for ever give the quads that it first gave, in the same order. A source therefore records the edition of the
// readers that read it, and a reader that has changed since keeps its old way for that edition.
//
// A change that makes a readable text give other quads, or refuses it, gets a name below, and the reader asks
// `reading.has(name)`. One that only lets in a text that was refused needs none. An edition is closed once released.

/** The edition in which each change came. */
const SINCE = {
  /** A line, or a page’s script, that has an odd term is not passed over. */
  oddTerms: 2,
  /** An `@id` under `@nest` names the node. */
  nestedIds: 2,
  /** A JSON-LD object with nothing but `@language` is no node. */
  noBareLanguage: 2,
  /** The built-in context of schema.org has all its prefixes. */
  schemaOrgPrefixes: 2,
} as const;

export type ReaderChange = keyof typeof SINCE;

export const LATEST_EDITION: number = Math.max(...Object.values(SINCE));

/** The first edition recorded no number. */
export const editionOf = ({ edition = 1 }: { readonly edition?: number }): number => edition;

export const editionHas = (edition: number, change: ReaderChange): boolean => edition >= SINCE[change];
