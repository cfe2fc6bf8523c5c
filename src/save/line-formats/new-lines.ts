import { type Quad, termKey } from '../../rdf/terms.ts';
import type { PatchJob } from '../job.ts';
import { indentOf, lineEnd, lineStart, lineUpTo } from '../lines.ts';
import type { PendingGroup } from '../pending.ts';
import { sortedPlaces } from '../sorted.ts';
import { type Attempt, Printer } from '../turtle/printer.ts';
import type { Addition, Slots } from '../turtle/slots.ts';
import type { Speller } from '../turtle/speller.ts';
import { SyntaxParser } from '../turtle/syntax/parser.ts';
import type { Statement } from '../turtle/syntax/tree.ts';
import type { LineIndex } from './line-index.ts';

export interface Line {
  readonly statement: Statement;
  readonly quad: Quad;
}

interface Anchor {
  readonly statement?: Statement;
  readonly side: 'before' | 'after';
}

const FEWEST_SORTED_SUBJECTS = 4;

/** Gives each waiting quad a line: in order in a sorted file, and otherwise with its subject, or with its graph. */
export class NewLines {
  private readonly sortedPlace: ((subject: string) => number) | undefined;
  private readonly graphEnds = new Map<string, number | undefined>();

  constructor(
    private readonly job: PatchJob,
    private readonly index: LineIndex,
    private readonly bySubject: ReadonlyMap<string, readonly Line[]>,
    private readonly slots: Slots,
  ) {
    this.sortedPlace =
      job.fates.additions.length > 0 ? sortedPlaces(index.runs.subjects, FEWEST_SORTED_SUBJECTS) : undefined;
  }

  async write(attempt: Attempt, speller: Speller): Promise<void> {
    const { text, alphabet, slicer } = this.job;
    const filled = new Set<Addition[]>();
    for (const group of attempt.pending.groups.values()) {
      const amongLines = this.amongLinesOf(group);
      for (const quad of group.quads.values()) {
        const terms = [quad.subject, quad.predicate, quad.object, quad.graph]
          .filter((term) => term.termType !== 'DefaultGraph')
          .map((term) => {
            const out = new Printer(attempt, speller, quad.graph, '');
            out.term(term);
            return out.text;
          });
        const { statement, side } = amongLines?.(quad, terms) ?? this.forNewSubject(terms);
        const [space, stop] = this.spacing(statement);
        const gap = alphabet.lineEnd + (statement ? indentOf(lineUpTo(text, statement.start)) : '');
        const additions = this.slots.at(statement ?? this.slots.end)[side];
        additions.push({ text: terms.join(space) + stop, gap });
        filled.add(additions);
      }
      if (slicer.due) await slicer.pause();
    }
    if (this.sortedPlace) for (const additions of filled) additions.sort((a, b) => (a.text < b.text ? -1 : 1));
  }

  /** Finds places among the lines that a subject already has in a graph, if it has any. */
  private amongLinesOf({
    subject,
    graph,
  }: PendingGroup): ((quad: Quad, terms: readonly string[]) => Anchor) | undefined {
    const lines = this.bySubject.get(termKey(subject))?.filter((line) => line.quad.graph.equals(graph));
    if (!lines?.length) return undefined;
    const statements = lines.map((line) => line.statement);
    const texts = statements.map(({ start, end }) => this.job.text.slice(start, end));
    const placeOf = this.sortedPlace && sortedPlaces(texts, 1);
    const lastByPredicate = new Map(lines.map((line) => [line.quad.predicate.value, line.statement]));
    const [space] = this.spacing(statements[0]);
    return ({ predicate }, terms) => {
      const place = placeOf?.(terms.join(space));
      if (place === 0) return { statement: statements[0], side: 'before' };
      const sibling = place ? statements[place - 1] : lastByPredicate.get(predicate.value);
      return { statement: sibling ?? statements.at(-1), side: 'after' };
    };
  }

  private forNewSubject(terms: readonly string[]): Anchor {
    const { firsts, lasts } = this.index.runs;
    const place = this.sortedPlace?.(terms[0]);
    if (place === 0) return { statement: this.statementAt(firsts[0]), side: 'before' };
    const start = place ? lasts[place - 1] : (this.lastLineOf(terms[3]) ?? lasts.at(-1));
    return { statement: start === undefined ? undefined : this.statementAt(start), side: 'after' };
  }

  /** The start of the last line that ends with this graph name. A wrong guess would only be an odd place. */
  private lastLineOf(graph: string | undefined): number | undefined {
    if (graph === undefined || this.job.source.skippedLines) return undefined;
    if (!this.graphEnds.has(graph)) {
      const { text } = this.job;
      const found = text.lastIndexOf(graph);
      const start = lineStart(text, Math.max(0, found));
      const line = text.slice(start, lineEnd(text, start));
      const isLast = found >= 0 && /^\s*[<_]/.test(line) && /^\s*\.\s*$/.test(line.slice(found - start + graph.length));
      this.graphEnds.set(graph, isLast ? start : undefined);
    }
    return this.graphEnds.get(graph);
  }

  private statementAt(start: number): Statement {
    return new SyntaxParser(this.job.text, start).item() as Statement;
  }

  /** What a line has between its terms, and after them. */
  private spacing(statement?: Statement): [string, string] {
    const entry = statement?.block.entries.at(0);
    if (!statement || !entry) return [' ', ' .'];
    const { text } = this.job;
    const stop = indentOf(text.slice((statement.graph ?? entry).end, statement.end));
    return [text[statement.subject.end] === '\t' ? '\t' : ' ', `${stop}.`];
  }
}
