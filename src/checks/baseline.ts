import { RdfDocument } from '../document/document.ts';
import { Graph } from '../document/graph.ts';
import { FIRST_TERM } from '../document/term-id.ts';
import { type Quad, termKey } from '../rdf/terms.ts';
import type { Slicer } from '../task/slicer.ts';
import { DocumentChecker } from './checker.ts';

/** A larger document is not copied. */
const MOST_COPIED = 200_000;

/**
 * The ids of the findings that the saved file has, for a settled checker. Where there are edits already, as in a
 * restored document, a copy without them is checked. In a large one, a finding counts as the file's unless it is on a
 * term of an edited triple.
 */
export async function baselineOf(checker: DocumentChecker, withRules: boolean, slicer: Slicer): Promise<Set<string>> {
  const { graph, sinceSave, name, source, prefixes } = checker.document;
  const { replaced, removed, added } = sinceSave.edits(graph);
  const gone: Quad[] = [...replaced.map(({ before }) => before), ...removed.map(({ quad }) => quad)];
  const come: Quad[] = [...replaced.map(({ after }) => after), ...added.map(({ quad }) => quad)];
  if (sinceSave.isEmpty || graph.size > MOST_COPIED) {
    const edited = new Set([...gone, ...come].flatMap(({ subject, object }) => [termKey(subject), termKey(object)]));
    return new Set(checker.entries().flatMap(({ id, finding }) => (edited.has(finding.focus) ? [] : id)));
  }
  const newRows = new Set([...replaced, ...added].map(({ row }) => row));
  const kept = Array.from(graph.rows.inOrder(), (row) => !newRows.has(row) && graph.rows.ids(row));
  const copy = new Graph();
  // In the same order, as a rule that names one of two equals takes the earlier term.
  for (let id = FIRST_TERM; id < graph.terms.limit; id++) {
    copy.terms.intern(graph.terms.term(id));
    if (id % 256 === 0 && slicer.due) await slicer.pause();
  }
  for (const ids of kept) {
    if (ids) copy.add(graph.quadFromIds(ids));
    if (copy.size % 256 === 0 && slicer.due) await slicer.pause();
  }
  for (const quad of gone) copy.add(quad);
  const saved = new RdfDocument('saved', name, copy, source);
  saved.prefixes = prefixes;
  const before = new DocumentChecker(saved, { shapes: checker.shapes.outside, withRules });
  await before.settle(slicer);
  return new Set(before.entries().map(({ id }) => id));
}
