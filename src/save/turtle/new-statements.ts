import { type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { countBreaks, endsLine, hasBreak, indentOf, lineUpTo, spaceAfter } from '../lines.ts';
import { groupKey, type PendingGroup } from '../pending.ts';
import { printStatement } from './fresh.ts';
import type { Anchor } from './places.ts';
import { type Attempt, Printer } from './printer.ts';
import type { TurtleSections } from './sections.ts';
import type { Addition, Slots } from './slots.ts';
import type { Meaning } from './syntax/meaning.ts';
import type { GraphStart } from './syntax/tree.ts';
import type { TurtleFile } from './turtle-file.ts';

/** Writes the quads that no block has taken as statements of their own, in new graph blocks where need be. */
export class NewStatements {
  /** By group key, the statement to follow, for a subject that has a statement for each triple. */
  readonly flatHomes = new Map<string, number>();
  private readonly newGraphs = new Map<TermKey, { graph: Term; statements: Addition[] }>();
  private readonly sortedSlots = new Map<Addition[], Map<Addition, string>>();

  constructor(
    private readonly file: TurtleFile,
    private readonly attempt: Attempt,
    private readonly slots: Slots,
    private readonly sections: TurtleSections,
  ) {}

  async write(): Promise<void> {
    const { pending } = this.attempt;
    const { slicer } = this.file.job;
    for (const group of pending.outermostFirst()) {
      this.writeGroup(group);
      if (slicer.due) await slicer.pause();
    }
    this.sections.finish();
    for (const [additions, keys] of this.sortedSlots) {
      const sorted = [...keys].sort((a, b) => (a[1] < b[1] ? -1 : Number(a[1] > b[1])));
      const places = additions.flatMap((addition, index) => (keys.has(addition) ? [index] : []));
      places.forEach((place, index) => {
        additions[place] = sorted[index][0];
      });
    }
    for (const { graph, statements } of this.newGraphs.values()) this.writeGraph(graph, statements);
  }

  private writeGroup(group: PendingGroup): void {
    const { outline, places, job } = this.file;
    const { lineEnd } = job.alphabet;
    const { subject, graph } = group;
    const home = this.flatHomes.get(groupKey(subject, graph));
    if (home === undefined && this.sections.write(group)) return;
    const anchor: Anchor | undefined = home === undefined ? places.anchor(group) : { index: home, side: 'after' };
    const part = anchor && outline.parts[anchor.index];
    const indent = anchor
      ? places.indentAt(anchor.index)
      : graph.termType === 'DefaultGraph'
        ? ''
        : places.graphIndent();
    const additions = anchor ? this.additionsAt(anchor) : this.statementsOfNew(graph);
    const isFirstInGraph = part?.kind === 'open' && additions.length === 0;
    const breaks = home !== undefined || isFirstInGraph ? 1 : places.breaksNear(anchor?.index);
    const mayEndInComment = !part || anchor.side === 'before' || endsLine(job.text, part.end);

    const quads = this.attempt.pending.take(subject, graph);
    const heading = home === undefined ? this.sections.headingFor(subject) : '';
    const statements = home !== undefined || this.file.isFlat ? quads.map((quad) => [quad]) : [quads];
    statements.forEach((statement, index) => {
      const out = this.printer(part?.meaning ?? outline.last, graph, indent);
      printStatement(out, statement, statements.length > 1, mayEndInComment);
      const isAtEdge = index === (anchor?.side === 'before' ? statements.length - 1 : 0);
      const addition = {
        text: (index === 0 ? heading : '') + out.text,
        unlabelled: out.unlabelled,
        gap: lineEnd.repeat(isAtEdge ? breaks : 1) + indent,
      };
      additions.push(addition);
      if (!anchor?.isSorted) return;
      const keys = this.sortedSlots.get(additions) ?? new Map<Addition, string>();
      this.sortedSlots.set(additions, keys.set(addition, subject.value));
    });
  }

  private additionsAt({ index, side }: Anchor): Addition[] {
    const { outline, job } = this.file;
    const part = outline.parts[index];
    const slot = this.slots.at(part);
    if (side === 'before') return this.sections.above(index);
    if (slot.after.length > 0) return slot.after;
    if (part.kind === 'statement' && !slot.isGone && !outline.tree(index).hasStop) {
      const text = slot.own?.text ?? job.text.slice(part.start, part.end);
      slot.own = { text: `${text} .`, unlabelled: slot.own?.unlabelled ?? outline.unlabelledIn(part) };
    }
    if (part.kind === 'open' && !endsLine(job.text, part.end)) {
      const lineBreak = job.alphabet.lineEnd + indentOf(lineUpTo(job.text, part.start));
      const close = outline.parts[index + 1];
      this.slots.at(close).own = { text: lineBreak + job.text.slice(close.start, close.end) };
    }
    return slot.after;
  }

  private statementsOfNew(graph: Term): Addition[] {
    const entry = this.newGraphs.get(termKey(graph)) ?? { graph, statements: [] };
    this.newGraphs.set(termKey(graph), entry);
    return entry.statements;
  }

  /** After all else in the file, and like its last graph. The default graph needs no braces. */
  private writeGraph(graph: Term, statements: readonly Addition[]): void {
    const { outline, blocks, job, places } = this.file;
    const { text, alphabet } = job;
    const { lineEnd } = alphabet;
    const { after } = this.slots.at(outline.parts.at(-1) ?? this.slots.end);
    const body = statements.map((statement, index) => (index > 0 ? statement.gap : '') + statement.text).join('');
    const unlabelled = statements.flatMap((statement) => statement.unlabelled ?? []);
    const [previous, last] = [blocks.at(-2), blocks.at(-1)];
    const closed = previous && outline.parts[previous.close].end;
    const gap = lineEnd.repeat(
      closed === undefined ? 2 : countBreaks(text.slice(closed, spaceAfter(text, closed))) || 1,
    );
    if (graph.termType === 'DefaultGraph') {
      after.push({ text: body, unlabelled, gap });
      return;
    }

    const model = last && outline.tree<GraphStart>(last.open);
    const keyword = model?.name ? (/^graph\b/i.exec(text.slice(model.start, model.name.start))?.[0] ?? '') : '';
    const isBraceBelow = model?.name !== undefined && hasBreak(text.slice(model.name.end, model.end));
    const out = this.printer(outline.last, graph, '');
    out.write(keyword && `${keyword} `);
    out.term(graph);
    out.write(`${isBraceBelow ? lineEnd : ' '}{${lineEnd}${places.graphIndent()}`);
    after.push({ text: `${out.text}${body}${lineEnd}}`, unlabelled, gap });
  }

  private printer(meaning: Meaning, graph: Term, indent: string): Printer {
    return new Printer(this.attempt, this.file.speller(meaning), graph, indent);
  }
}
