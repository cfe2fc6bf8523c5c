import { append } from '../../rdf/group-by.ts';
import { factory, type Quad, termKey } from '../../rdf/terms.ts';
import { blankLabelsBetween, blankNumberOf, untilSettled } from '../blank-ledger.ts';
import type { PatchJob } from '../job.ts';
import { lineEnd, lineStart, spaceAfter, spaceBefore } from '../lines.ts';
import { mergeSpans, type Patch } from '../splice.ts';
import { type Attempt, Printer } from '../turtle/printer.ts';
import { reviseStatement } from '../turtle/revise.ts';
import { StatementRevision } from '../turtle/revision.ts';
import { Slots } from '../turtle/slots.ts';
import { Speller } from '../turtle/speller.ts';
import { TurtleStyle } from '../turtle/style.ts';
import { Meaning } from '../turtle/syntax/meaning.ts';
import { QuadLister } from '../turtle/syntax/quads.ts';
import type { Statement } from '../turtle/syntax/tree.ts';
import { indexLines, type LineIndex } from './line-index.ts';
import { type Line, NewLines } from './new-lines.ts';

const STYLE_SAMPLE_LENGTH = 65_536;

/** Whether most plain strings of the first lines are written with their datatype. */
function typesStrings(text: string): boolean {
  const count = (pattern: RegExp): number => text.slice(0, STYLE_SAMPLE_LENGTH).match(pattern)?.length ?? 0;
  return count(/XMLSchema#string>/g) > count(/"[ \t]*(?:(?:<[^>]*>|_:\S+)[ \t]*)?\.[ \t]*$/gm);
}

/** Patches N-Triples or N-Quads. */
export async function patchLines(job: PatchJob): Promise<Patch> {
  const { text, source } = job;
  const index = await indexLines(job);
  const style = new TurtleStyle([], job.alphabet, true);
  const meaning = new Meaning(text, { base: source.base, prefixes: {} }, source.blankPrefix);
  const speller = new Speller(meaning, meaning.scope, { ...style.spelling, typesStrings: typesStrings(text) });
  const quotedTriples = index.found.at(-1)?.blanksAfter ?? 0;
  // Only the reifier of a `<< >>` that stays as it is can go without a label.
  const objects = new Set(job.fates.incoming.map((quad) => termKey(quad.object)));
  const needsLabel = (label: string): boolean =>
    (blankNumberOf(label, source.blankPrefix) ?? Number.POSITIVE_INFINITY) > quotedTriples || objects.has(`_:${label}`);
  const slots = await untilSettled(job, needsLabel, (attempt) => print(job, index, speller, { ...attempt, style }));

  const splices = slots.splices();
  const spans = [...splices, ...index.found.map(({ statement }) => statement)].map(({ start, end }) => ({
    start: lineStart(text, spaceBefore(text, start)),
    end: lineEnd(text, spaceAfter(text, end)),
  }));
  return {
    splices,
    excerpt: mergeSpans(spans),
    unlabelled: (state) =>
      index.found.flatMap(({ statement, blanksBefore, blanksAfter }) => {
        const present = blankLabelsBetween(blanksBefore, blanksAfter, source.blankPrefix);
        return state === 'before' ? present : slots.unlabelled(statement, present);
      }),
  };
}

async function print(job: PatchJob, index: LineIndex, speller: Speller, attempt: Attempt): Promise<Slots> {
  const slots = new Slots(job.text, job.alphabet.lineEnd);
  const bySubject = new Map<string, Line[]>();
  for (const { statement } of index.found) {
    const quad = printLine(job, statement, speller, attempt, slots);
    if (quad) append(bySubject, termKey(quad.subject), { statement, quad });
    if (job.slicer.due) await job.slicer.pause();
  }
  await new NewLines(job, index, bySubject, slots).write(attempt, speller);
  return slots;
}

/** Gives the quad that the line now states, or did before it was removed. */
function printLine(
  job: PatchJob,
  statement: Statement,
  speller: Speller,
  attempt: Attempt,
  slots: Slots,
): Quad | undefined {
  const meaning = speller.source;
  const entry = statement.block.entries.at(0);
  const sourceGraph = statement.graph ? meaning.term(statement.graph) : factory.defaultGraph();
  const old = entry && new QuadLister(meaning, sourceGraph).own(meaning.term(statement.subject), entry);
  const quad = old && (job.fates.of(old) ?? old);
  const graph = quad?.graph ?? sourceGraph;

  const tripleEnd = (entry ?? statement.subject).end;
  const revision = new StatementRevision(attempt, job.fates, { index: 0, meaning, sourceGraph, graph });
  const draft = reviseStatement(revision, { ...statement, block: { ...statement.block, end: tripleEnd } });
  if (draft.isGone()) {
    slots.remove(statement, []);
    return quad;
  }
  const out = new Printer(attempt, speller, graph, '');
  draft.print(out);
  if (graph.termType !== 'DefaultGraph') {
    if (statement.graph) out.copy(tripleEnd, statement.graph.start);
    else out.write(' ');
    out.term(graph, statement.graph && { node: statement.graph });
  }
  out.copy(statement.graph?.end ?? tripleEnd, statement.end);
  slots.at(statement).own = { text: out.text, unlabelled: out.unlabelled };
  return quad;
}
