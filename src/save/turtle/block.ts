// A block is the predicates and objects of one subject, in a statement or in brackets. Its rows are those of the
// source, in order, with new ones put between them. A row from the source prints the gap that stood before it. A new
// row takes the nearest gap of its kind as a model: that of this block, or else the file's habit, or else ours. So the
// punctuation and indentation around an edit look like their neighbours'.

import { RDF_TYPE } from '../../rdf/namespaces.ts';
import type { Term } from '../../rdf/terms.ts';
import { hasBreak, indentOf, spansLines } from '../lines.ts';
import { type Gap, parseGap } from './gaps.ts';
import type { Margins } from './habit.ts';
import type { PrintedDraft, Printer } from './printer.ts';
import { type Piece, printSequence } from './sequence.ts';
import type { Model } from './speller.ts';
import { type BlockKind, type Layout, ObjectStyle, type TurtleStyle } from './style.ts';
import { type Block, hasOwnVerb, type PredicateEntry } from './syntax/tree.ts';

/** One triple of a block as it will be saved. */
export interface BlockRow {
  /** Where it stood; absent for a row that is new here. */
  readonly source?: PredicateEntry;
  readonly predicate: Term;
  /** The object and its annotations; absent for a row that is removed. */
  readonly object?: PrintedDraft;
  /** The object is a block of its own. */
  readonly isNested?: boolean;
  readonly comments?: readonly string[];
  readonly note?: string;
}

/** Finding a place in order takes a pass over the block, too much for each of a container's `rdf:_1`, `rdf:_2`, … */
const LONGEST_SORTED = 200;

/** The triples of one subject, in one place in the text. */
export class BlockDraft {
  private habits: ObjectStyle | undefined;
  /** By predicate, the first entry of the source that has it, if any does. */
  private readonly predicates = new Map<string, PredicateEntry | undefined>();

  /** `rows` has one row for each entry of `source`. */
  constructor(
    readonly kind: BlockKind,
    private readonly text: string,
    readonly source?: Block,
    private readonly rows: BlockRow[] = [],
  ) {
    for (const { predicate, source } of rows.toReversed()) this.predicates.set(predicate.value, source);
  }

  get isEmpty(): boolean {
    return !this.rows.some((row) => row.object);
  }

  get size(): number {
    return this.rows.length;
  }

  get comments(): string[] {
    return this.rows.flatMap((row) => row.comments ?? []);
  }

  has(predicate: Term): boolean {
    return this.predicates.has(predicate.value);
  }

  /** An object of that predicate, for a new one to take after. */
  neighbour(predicate: Term): Model | undefined {
    const source = this.predicates.get(predicate.value);
    return source && { node: source.object, isNeighbour: true };
  }

  /** Puts a row with the others of its predicate; else a type first, and anything else in order or at the end. */
  insert(row: BlockRow, sortKey?: (predicate: Term) => string): void {
    const { rows } = this;
    const { predicate } = row;
    const sibling = this.has(predicate) ? rows.findLastIndex((other) => other.predicate.equals(predicate)) : -1;
    if (sibling < 0) this.predicates.set(predicate.value, undefined);
    if (sibling >= 0 || predicate.value === RDF_TYPE) rows.splice(sibling + 1, 0, row);
    else if (!sortKey || rows.length > LONGEST_SORTED) rows.push(row);
    else {
      const key = sortKey(predicate);
      const earlier = rows.findLastIndex(
        (other) => other.predicate.value === RDF_TYPE || sortKey(other.predicate) < key,
      );
      rows.splice(earlier + 1, 0, row);
    }
  }

  /** `opener` is what the line held before the subject or the bracket. */
  print(out: Printer, opener: string, endsLine: boolean = false): void {
    const { text, source, rows } = this;
    const { style } = out.attempt;
    const entries = source?.entries ?? [];
    const indent = indentOf(opener);
    const live = rows.filter((row) => row.object);
    const isSmall = live.length === 1 && !live[0].isNested;
    const gaps = new Map(
      entries.map((entry, at) => [entry, text.slice(entries[at - 1]?.end ?? source?.start, entry.start)]),
    );

    let verbColumn: string | undefined;
    let objectColumn = '';
    let previous: BlockRow | undefined;
    let nearestSeparator = entries.find((entry, at) => at > 0 && hasOwnVerb(entry));
    const separator = (nearest?: PredicateEntry): Gap => {
      if (nearest) return parseGap(gaps.get(nearest) ?? '');
      const usual = this.usualGap(style, 'separator', isSmall, { indent, column: verbColumn });
      return verbColumn?.trim() === ''
        ? { ...usual, foot: usual.foot?.replace(/^\s*/, verbColumn) ?? verbColumn }
        : usual;
    };
    const comma = (nearest?: PredicateEntry): Gap => {
      const margins = { indent: indentOf(separator(nearest).foot ?? opener), column: objectColumn };
      return this.local.comma.gap(margins) ?? style.objects.comma.gap(margins) ?? parseGap(', ');
    };

    const pieces = rows.map((row): Piece => {
      const { source: entry, object, comments, note } = row;
      const gap = entry && gaps.get(entry);
      if (entry && entry !== entries[0] && hasOwnVerb(entry)) nearestSeparator = entry;
      const nearest = nearestSeparator;
      const sharesVerb = this.sharesVerb(style, previous, row);
      const model = (isFirst: boolean): Gap => {
        if (isFirst) return this.usualGap(style, 'open', isSmall, { indent });
        return sharesVerb ? comma(nearest) : separator(nearest);
      };
      if (!object) return { gap, spansLines: entry && spansLines(text, entry), mark: '', model, comments };
      previous = row;
      const write = (): void => {
        verbColumn ??= out.line;
        if (!sharesVerb) {
          this.printVerb(out, row);
          objectColumn = out.line;
        }
        object(out);
      };
      return { gap, write, mark: sharesVerb ? ',' : ';', model, comments, note };
    });

    const rawTail = source && text.slice(entries.at(-1)?.end ?? source.start, source.end);
    const isOpenedUp = this.kind === 'bracket' && entries.length === 0 && live.length > 0 && !rawTail?.includes('#');
    const usualTail = (): Gap => this.usualGap(style, 'tail', isSmall, { indent, column: opener });
    printSequence(out, pieces, { gap: rawTail === undefined || isOpenedUp ? usualTail : rawTail, endsLine });
  }

  private get local(): ObjectStyle {
    this.habits ??= new ObjectStyle().learn(this.text, this.source?.entries ?? []);
    return this.habits;
  }

  private sharesVerb(style: TurtleStyle, previous: BlockRow | undefined, row: BlockRow): boolean {
    if (!previous?.predicate.equals(row.predicate)) return false;
    if (row.source) return previous.source ? previous.source.verb === row.source.verb : !hasOwnVerb(row.source);
    return !(this.local.repeatsVerb.usual ?? style.objects.repeatsVerb.usual);
  }

  private printVerb(out: Printer, { source, predicate }: BlockRow): void {
    const before = out.line.length;
    const hasColumn = this.kind === 'statement' || out.line.trim() === '';
    const entries = this.source?.entries ?? [];
    const twin = source ?? this.predicates.get(predicate.value);
    out.verb(predicate, twin && { node: twin.verb, isNeighbour: !source });
    if (source) {
      const head = hasOwnVerb(source) ? source : entries.find((entry) => entry.verb === source.verb);
      out.copy(source.verb.end, (head ?? source).object.start);
      return;
    }
    const space = this.local.afterVerb.usual ?? out.attempt.style.objects.afterVerb.usual ?? ' ';
    if (typeof space === 'string') out.write(space || ' ');
    else out.write(' '.repeat(hasColumn ? Math.max(1, space - (out.line.length - before)) : 1));
  }

  /** The file's habit, or failing that ours. */
  private usualGap(style: TurtleStyle, which: keyof Layout, isSmall: boolean, margins: Margins): Gap {
    const { small, large } = style.layouts[this.kind];
    const { indent = '' } = margins;
    const isStatement = this.kind === 'statement';
    const own = (isSmall && which !== 'separator' ? small : large)[which].gap(margins);
    const usual = own ?? (isStatement ? (isSmall ? large : small)[which].gap(margins) : undefined);
    if (usual) return usual;
    if (isStatement) return parseGap({ open: ' ', separator: ` ;\n${indent}    `, tail: ' .' }[which]);

    const outer = style.layouts.statement.large.separator.gap({ indent });
    const inner =
      outer?.foot !== undefined && outer.foot.length > indent.length ? indentOf(outer.foot) : `${indent}    `;
    const mark = outer && !hasBreak(outer.head) && outer.head.includes(';') ? outer.head.trimEnd() : ' ;';
    if (which === 'separator') return parseGap(`${mark}\n${inner}`);
    if (isSmall) return parseGap(' ');
    const endsWithMark = style.layouts.statement.large.tail.gap({ indent })?.head.includes(';');
    return parseGap(which === 'open' ? `\n${inner}` : `${endsWithMark ? mark : ''}\n${indent}`);
  }
}
