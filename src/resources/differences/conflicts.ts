// A conflict as plain data for the page: what it is about, and what each side says of that.
import { quadKey, type Term, termKey } from '../../rdf/terms.ts';
import type { EditClash } from '../../save/new-text/replay-edits.ts';
import { ownerOf, topAt, topFinder } from './statements.ts';
import { readerOf, type VersionReader } from './versions.ts';
import { markedTerms, type ShownStatement, type ShownTerm, shortTerm, VersionWording } from './wording.ts';

export interface ConflictStatement extends ShownStatement {
  /** Set if it is about another resource than the conflict is. */
  readonly subject?: ShownTerm;
}

/** With no statements, this side has deleted what the conflict is about, or never had it. */
export interface ConflictSide {
  readonly statements: readonly ConflictStatement[];
  readonly leftOut: number;
}

export interface ConflictView {
  readonly key: string;
  readonly about: ShownTerm;
  readonly mine: ConflictSide;
  readonly other: ConflictSide;
  /** What both started from, if that is known. */
  readonly base?: ConflictSide;
  readonly mayKeepBoth?: boolean;
}

export type ConflictChoice = 'mine' | 'other' | 'both';
/** By the conflicts' keys. */
export type ConflictChoices = Readonly<Record<string, ConflictChoice>>;

export interface ConflictingRows {
  readonly version: VersionReader;
  readonly rows: readonly number[];
}

const MOST_SHOWN = 8;

function sideOf({ version, rows }: ConflictingRows, wording: VersionWording, about: Term): ConflictSide {
  const tops = [...new Set(rows.map(topFinder(version)))];
  const statements = tops.slice(0, MOST_SHOWN).map((key): ConflictStatement => {
    const top = topAt(version, key);
    const isElsewhere = top.termType === 'Quad' && !top.subject.equals(about);
    return { ...wording.statement(top), subject: isElsewhere ? shortTerm(wording.term(top.subject)) : undefined };
  });
  return { statements, leftOut: tops.length - statements.length };
}

export function viewConflict(
  key: string,
  mine: ConflictingRows,
  other: ConflictingRows,
  base?: ConflictingRows,
): ConflictView {
  const first = [base, mine, other].find((side) => side?.rows.length) ?? mine;
  const owners = first.rows
    .map(topFinder(first.version))
    .map((top) => ownerOf(first.version, topAt(first.version, top)));
  // A deleted resource has more triples here than those that link to it.
  const counts = new Map<string, number>();
  for (const owner of owners) counts.set(termKey(owner), (counts.get(termKey(owner)) ?? 0) + 1);
  const about = owners.reduce((a, b) => ((counts.get(termKey(b)) ?? 0) > (counts.get(termKey(a)) ?? 0) ? b : a));

  const view = (side: ConflictingRows): ConflictSide =>
    sideOf(side, new VersionWording(side.version, first.version), about);
  const sides = [view(mine), view(other)];
  const [a, b] = sides.map(({ statements }) => (statements.length === 1 ? statements[0].value : undefined));
  const marked = a && b && markedTerms(a, b);
  const shortened = (side: ConflictSide, value?: ShownTerm): ConflictSide => ({
    ...side,
    statements: side.statements.map((statement) => ({ ...statement, value: value ?? shortTerm(statement.value) })),
  });
  return {
    key,
    about: shortTerm(new VersionWording(first.version).term(about)),
    mine: shortened(sides[0], marked?.[0]),
    other: shortened(sides[1], marked?.[1]),
    base: base && shortened(view(base)),
  };
}

/** `mine` says which side of the clashes is the user's own. */
export function viewClashes(
  clashes: readonly EditClash[],
  mine: 'edited' | 'onto',
  languages: readonly string[],
): ConflictView[] {
  return clashes.map(({ key, documents, rows, inBase, inEdits, inText }) => {
    // Against a deletion, a side has all of the resource, and only its first statements are shown.
    const old = new Set(inBase.map(quadKey));
    const quads = { base: inBase, edited: inEdits, onto: inText };
    const side = (name: keyof EditClash['rows']): ConflictingRows => ({
      version: readerOf(documents[name], languages),
      rows: [false, true].flatMap((isOld) => rows[name].filter((_, at) => old.has(quadKey(quads[name][at])) === isOld)),
    });
    return viewConflict(key, side(mine), side(mine === 'onto' ? 'edited' : 'onto'), side('base'));
  });
}
