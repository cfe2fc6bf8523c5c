// A patch first outlines the text: it finds each outermost node element, and which of them say something about an
// edited subject. Only those become trees, made by the grammar that opens files, and are revised. Added triples then
// join an element of their subject, or become new elements in the file's style. docs/internals/patching.md has more.

import { blankLabelsBetween, type PatchAttempt, untilSettled } from '../blank-ledger.ts';
import type { PatchJob } from '../job.ts';
import { type PrefixEdits, prefixEdits } from '../prefix-edits.ts';
import type { Patch, Splice, TextSpan } from '../splice.ts';
import { joinBodies, printBody } from './bodies.ts';
import { XmlEdits } from './edits.ts';
import { XmlNames } from './names.ts';
import { Outermost } from './outermost.ts';
import { XmlOutline } from './outline.ts';
import { XmlRevision } from './revise.ts';
import { XmlSpeller } from './speller.ts';
import { XmlStyle, xmlAlphabet } from './style.ts';
import type { XmlAttempt, XmlFile } from './xml-file.ts';

export async function patchRdfXml(job: PatchJob): Promise<Patch> {
  const { text, source } = job;
  const outline = await XmlOutline.of(job, job.fates.subjectKeys());
  const { parts, blanks } = outline;
  const prefixes = prefixEdits(source.prefixes, job.prefixes);
  // A new default namespace would take in the bare names of XML literals.
  const stale = [...prefixes.changed.keys(), ...(job.prefixes[''] !== source.prefixes[''] ? [''] : [])];
  const revised = new Set(outline.touched);
  parts.forEach(({ start, end }, index) => {
    if (stale.some((prefix) => text.slice(start, end).includes(prefix))) revised.add(index);
  });
  const file: XmlFile = {
    job,
    text,
    outline,
    alphabet: xmlAlphabet(job, outline),
    style: new XmlStyle(outline),
    hasStaleNames: stale.length > 0,
  };
  const { edits, speller } = await untilSettled(
    job,
    (label) => blanks.labels.has(label),
    (attempt) => print(file, attempt, prefixes, revised),
  );

  const splices = edits.splices();
  if (speller.hasRelabelled || blanks.oddLabels.size > 0) return { splices };
  const excerpted = excerptedParts(outline, revised, splices);
  return {
    splices,
    excerpt: excerptOf(outline, excerpted),
    unlabelled(state, extent) {
      const marks = parts.flatMap(({ start, blanksBefore, blanksAfter }, index) => {
        const counts =
          blanksAfter > blanksBefore &&
          (extent === 'whole' || excerpted.has(index)) &&
          (state === 'before' || !revised.has(index));
        return counts
          ? [{ position: start, labels: blankLabelsBetween(blanksBefore, blanksAfter, source.blankPrefix) }]
          : [];
      });
      return [...marks, ...(state === 'after' ? edits.marks : [])]
        .sort((a, b) => a.position - b.position)
        .flatMap(({ labels }) => labels);
    },
  };
}

async function print(
  file: XmlFile,
  state: PatchAttempt,
  prefixes: PrefixEdits,
  revised: ReadonlySet<number>,
): Promise<XmlAttempt> {
  const { job, text, outline, alphabet } = file;
  const edits = new XmlEdits(text, alphabet.lineEnd);
  const names = new XmlNames(job, prefixes, edits, alphabet, outline.hosts[0]);
  const attempt: XmlAttempt = { ...file, ...state, edits, names, speller: new XmlSpeller(file, state.blanks) };
  for (const host of outline.hosts) if (host.role === 'container') names.respell(host);

  const revision = new XmlRevision(attempt);
  for (const index of revised) {
    revision.part(index);
    if (job.slicer.due) await job.slicer.pause();
  }
  joinBodies(attempt, revision.bodies);
  const outermost = new Outermost(attempt);
  for (const body of revision.bodies) {
    if (body.part === undefined || outermost.settle(body, body.part)) printBody(attempt, body);
    if (job.slicer.due) await job.slicer.pause();
  }
  await outermost.write();
  for (const host of outline.hosts) if (!outermost.isGone(host)) names.declare(host);
  return attempt;
}

/** The revised parts, those that stand in no rdf:RDF, and the one after each splice. */
function excerptedParts({ parts }: XmlOutline, revised: ReadonlySet<number>, splices: readonly Splice[]): Set<number> {
  const chosen = new Set(revised);
  let next = 0;
  parts.forEach(({ end, host }, index) => {
    if (host.role !== 'container') chosen.add(index);
    for (; next < splices.length && splices[next].start < end; next++) chosen.add(index);
  });
  return chosen;
}

/** All of the text but the runs of other parts. */
function excerptOf({ parts, text }: XmlOutline, chosen: ReadonlySet<number>): TextSpan[] {
  const spans: TextSpan[] = [];
  let start = 0;
  parts.forEach((part, index) => {
    if (chosen.has(index)) return;
    if (parts[index - 1]?.host !== part.host || chosen.has(index - 1)) spans.push({ start, end: part.start });
    start = part.end;
  });
  return [...spans, { start, end: text.length }];
}
