// Differences as plain data for the page: a line for each statement, with its resource beside it.
import type { TermKey } from '../../rdf/terms.ts';
import { termKey } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import type { ResourceDiff } from './by-resource.ts';
import type { DifferenceKind, StatementDiff } from './statements.ts';
import { type ComparedVersions, DIFF_SIDES, type DiffSide, type DiffSides } from './versions.ts';
import { markedTerms, type ShownStatement, type ShownTerm, shortTerm, textOfShown, VersionWording } from './wording.ts';

export interface DifferenceHeading {
  readonly key: string;
  readonly name: ShownTerm;
  readonly status: DifferenceKind;
  /** How many of its statements are listed, on all pages. */
  readonly size: number;
  /** Set if the open document describes it. */
  readonly term?: TermKey;
}

export interface DifferenceLine extends Partial<DiffSides<ShownStatement>> {
  readonly key: string;
  readonly kind: DifferenceKind;
  readonly heading: DifferenceHeading;
  /** What the statement's own words do not show. */
  readonly details: readonly string[];
  /** A row of it in the open document. */
  readonly row?: number;
}

const MOST_DETAILS = 12;
const DETAIL_LENGTH = 400;
const SIGNS = { before: '−', after: '+' };

/** It stays the same through edits elsewhere, so that one difference after another can be taken without a wait. */
export const statementKey = ({ kind, rows, owner }: StatementDiff): string =>
  kind === 'renamed' ? owner.value : `${rows.before[0]} ${rows.after[0]}`;

export class DifferenceWording {
  private readonly sides: DiffSides<VersionWording>;

  /** `own` is the version that is the open document. */
  constructor(
    private readonly versions: ComparedVersions,
    private readonly own: DiffSide,
  ) {
    const { before, after } = versions;
    this.sides = { before: new VersionWording(before, after), after: new VersionWording(after, before) };
  }

  nameOf({ resource, side }: ResourceDiff): ShownTerm {
    return resource.termType === 'BlankNode' ? { words: [{ text: 'Blank node' }] } : this.sides[side].term(resource);
  }

  heading(diff: ResourceDiff): DifferenceHeading {
    const { key, resource, side, status, statements } = diff;
    const term = (status === 'renamed' && statements.find(({ kind }) => kind === status)?.[this.own]) || resource;
    const isOwn = term.termType !== 'BlankNode' || side === this.own;
    const isDescribed = isOwn && this.versions[this.own].rowsWith('subject', term).length > 0;
    const name = shortTerm(this.nameOf(diff));
    return { key, name, status, size: statements.length, term: isDescribed ? termKey(term) : undefined };
  }

  /** Both sides in full, without marks. */
  statements(statement: StatementDiff): (ShownStatement | undefined)[] {
    return DIFF_SIDES.map((side) => {
      const top = statement[side];
      if (!top || statement.kind !== 'renamed') return top && this.sides[side].statement(top);
      return { value: { words: [{ text: this.sides[side].name(top) }] } };
    });
  }

  line(statement: StatementDiff, heading: DifferenceHeading): DifferenceLine {
    const { kind, rows } = statement;
    const line = { key: statementKey(statement), kind, heading, row: rows[this.own].at(0) };
    const [before, after] = this.statements(statement);
    if (!before || !after) {
      const [was, is] = [before, after].map((one) => one && { ...one, value: shortTerm(one.value) });
      return { ...line, before: was, after: is, details: [] };
    }
    const [old, now] = markedTerms(before.value, after.value);
    const marked = { ...line, before: { ...before, value: old }, after: { ...after, value: now } };
    if (kind === 'renamed') return { ...marked, details: [`In ${plural(rows.after.length, 'triple')}`] };
    // A summary is cut short and leaves out languages and datatypes, so it may not show the edit.
    const isHidden = JSON.stringify(before) === JSON.stringify(after) || textOfShown(after.value).endsWith('…');
    return { ...marked, details: isHidden ? this.triples(statement) : [] };
  }

  private triples({ rows }: StatementDiff): string[] {
    const all = DIFF_SIDES.flatMap((side) => rows[side].map((row) => ({ side, row })));
    const lines = all
      .slice(0, MOST_DETAILS)
      .map(({ side, row }) => `${SIGNS[side]} ${this.sides[side].triple(this.versions[side].quad(row))}`)
      .map((line) => line.slice(0, DETAIL_LENGTH));
    return all.length > lines.length ? [...lines, `and ${plural(all.length - lines.length, 'more triple')}`] : lines;
  }
}
