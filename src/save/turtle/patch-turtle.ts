// A patch first outlines the text: it finds where each directive and statement stands, and which statements hold a
// triple that was edited. Only those are revised, each into a draft that copies its own text and prints just the terms
// that differ. Added triples then join a block of their subject, or become new statements in the file's style. Each
// printed statement fills a slot, and the slots become splices. A blank node may turn out to need a label only after
// it was printed without one, so printing is repeated until that has settled.

import { append } from '../../rdf/group-by.ts';
import type { Term } from '../../rdf/terms.ts';
import { untilSettled } from '../blank-ledger.ts';
import type { PatchJob } from '../job.ts';
import { lineUpTo, spansLines } from '../lines.ts';
import { groupKey } from '../pending.ts';
import { prefixEdits } from '../prefix-edits.ts';
import { mergeSpans, type Patch } from '../splice.ts';
import type { BlockDraft } from './block.ts';
import { editDirectives } from './directives.ts';
import { freshRow } from './fresh.ts';
import { commentsIn } from './gaps.ts';
import { removeEmptiedBlocks } from './graph-blocks.ts';
import { NewStatements } from './new-statements.ts';
import { TurtleOutline } from './outline.ts';
import { type Attempt, Printer } from './printer.ts';
import { reviseStatement, type StatementDraft } from './revise.ts';
import { StatementRevision } from './revision.ts';
import { TurtleSections } from './sections.ts';
import { Slots } from './slots.ts';
import type { GraphStart } from './syntax/tree.ts';
import { TurtleFile } from './turtle-file.ts';

type Homes = Map<string, { readonly index: number; readonly block: BlockDraft }[]>;

/** Patches Turtle or TriG. docs/internals/patching.md walks through the steps. */
export async function patchTurtle(job: PatchJob): Promise<Patch> {
  const edits = prefixEdits(job.source.prefixes, job.prefixes);
  const outline = await TurtleOutline.of(job, new Set(edits.changed.keys()));
  const file = new TurtleFile(job, outline, edits);
  const slots = await untilSettled(
    job,
    (label) => outline.labels.has(label),
    (attempt) => print(file, { ...attempt, style: file.style }),
  );

  const { parts } = outline;
  const isChanged = parts.map((part) => slots.find(part) !== undefined);
  const isInExcerpt = (index: number): boolean =>
    parts[index].kind !== 'statement' || isChanged[index - 1] || isChanged[index] || isChanged[index + 1];
  const excerpted = parts.map((_, index) => index).filter(isInExcerpt);
  const spans = excerpted.map((index) => ({
    start: index && parts[index].start,
    end: parts[index + 1]?.start ?? job.text.length,
  }));
  return {
    splices: slots.splices(),
    excerpt: parts.length === 0 ? [{ start: 0, end: job.text.length }] : mergeSpans(spans),
    unlabelled(state, extent) {
      const chosen = extent === 'whole' ? parts : excerpted.map((index) => parts[index]);
      if (state === 'before') return chosen.flatMap((part) => outline.unlabelledIn(part));
      return [
        ...chosen.flatMap((part) => slots.unlabelled(part, outline.unlabelledIn(part))),
        ...slots.unlabelled(slots.end, []),
      ];
    },
  };
}

async function print(file: TurtleFile, attempt: Attempt): Promise<Slots> {
  const { job, outline } = file;
  const { text, slicer } = job;
  const slots = new Slots(text, job.alphabet.lineEnd);
  const sections = new TurtleSections(file, attempt, slots);
  const fresh = new NewStatements(file, attempt, slots, sections);
  const homes: Homes = new Map();
  editDirectives(job, outline, file.prefixEdits, slots);
  printGraphNames(file, attempt, slots);

  const revise = (index: number, homes?: Homes): StatementDraft => {
    const { meaning, graph: sourceGraph } = outline.parts[index];
    const graph = file.graphAt(index);
    const revision = new StatementRevision(attempt, job.fates, { index, meaning, sourceGraph, graph });
    const draft = reviseStatement(revision, outline.tree(index));
    sections.noteSubject(index, revision.homes.find(({ block }) => block.kind === 'statement')?.subject);
    if (homes)
      for (const { subject, block } of revision.homes) append(homes, groupKey(subject, graph), { index, block });
    return draft;
  };
  const finish = (index: number, draft: StatementDraft): void => {
    const part = outline.parts[index];
    if (draft.isGone()) {
      slots.remove(part, [...draft.comments(), ...sharedNote(file, slots, index)]);
      return;
    }
    const out = new Printer(attempt, file.speller(part.meaning), file.graphAt(index), lineUpTo(text, part.start));
    draft.print(out);
    slots.at(part).own = { text: out.text, unlabelled: out.unlabelled };
  };

  const drafts = new Map<number, StatementDraft>();
  for (const index of outline.touched) {
    drafts.set(index, revise(index, homes));
    if (slicer.due) await slicer.pause();
  }
  joinHomes(file, attempt, homes, fresh);
  for (const index of [...outline.touched, ...outline.stale]) {
    finish(index, drafts.get(index) ?? revise(index));
    if (slicer.due) await slicer.pause();
  }
  sections.followSubjects();
  await fresh.write();
  removeEmptiedBlocks(text, outline, file.blocks, slots);
  return slots;
}

/** The comment that ends a removed statement's line, if something before it on that line stays. */
function sharedNote({ job: { text }, outline: { parts } }: TurtleFile, slots: Slots, index: number): string[] {
  const notes = commentsIn(text, parts[index], 'all');
  const sharesLine = (at: number): boolean => !spansLines(text, { start: parts[at].end, end: parts[index].end });
  for (let at = index - 1; notes.length > 0 && at >= 0 && sharesLine(at); at--) {
    if (!slots.find(parts[at])?.isGone) return notes;
  }
  return [];
}

/** Each waiting quad joins the block of its subject that has its predicate, or else the largest. */
function joinHomes(file: TurtleFile, attempt: Attempt, homes: Homes, fresh: NewStatements): void {
  const { pending, style } = attempt;
  for (const [key, { subject, graph }] of pending.groups) {
    const candidates = homes.get(key);
    if (!candidates) continue;
    const isNamed = candidates.every(({ index }) => file.outline.parts[index].subject !== undefined);
    const isOneByOne = candidates.every(({ block }) => block.kind === 'statement' && block.size === 1);
    const { parts } = file.outline;
    const isRepeated = candidates.some(({ index }) => parts[index].subject === parts[index + 1]?.subject);
    if (isNamed && isOneByOne && (isRepeated || file.isFlat)) {
      fresh.flatHomes.set(key, candidates[candidates.length - 1].index);
      continue;
    }
    const largest = candidates.reduce((best, home) => (home.block.size >= best.block.size ? home : best));
    for (const quad of pending.take(subject, graph)) {
      const { index, block } = candidates.findLast((home) => home.block.has(quad.predicate)) ?? largest;
      const speller = file.speller(file.outline.parts[index].meaning);
      const sortKey = style.sortsVerbs.usual ? (verb: Term): string => speller.verb(verb) : undefined;
      block.insert(freshRow(attempt, quad, block.neighbour(quad.predicate)), sortKey);
    }
  }
}

/** A graph's name changes when the graph is renamed, when its prefix is, or when `[]` comes to need a label. */
function printGraphNames(file: TurtleFile, attempt: Attempt, slots: Slots): void {
  const { outline } = file;
  for (const { open } of file.blocks) {
    const part = outline.parts[open];
    const { name } = outline.tree<GraphStart>(open);
    if (!name) continue;
    const graph = file.graphAt(open);
    const out = new Printer(attempt, file.speller(part.meaning), graph, '');
    const staysBare = graph.equals(part.graph) && attempt.blanks.mayOmit(graph.value);
    if (name.kind === 'bracket' && staysBare) {
      out.omitLabel(graph);
      continue;
    }
    out.copy(part.start, name.start);
    out.term(graph, name.kind === 'word' ? { node: name } : undefined);
    out.copy(name.end, part.end);
    if (out.text !== part.meaning.slice(part)) slots.at(part).own = { text: out.text };
  }
}
