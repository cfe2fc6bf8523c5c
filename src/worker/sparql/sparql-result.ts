import type { RdfDocument } from '../../document/document.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type Quad, quadTerms } from '../../rdf/terms.ts';
import { type QueryResultFormat, writeAnswer, writeResults } from '../../sparql/results/write-results.ts';
import type { SparqlOutcome } from '../../sparql/run.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { stage } from '../fetch/staging.ts';
import { workspace } from '../workspace.ts';

/** The console's one result. It stays here, and the page asks for the rows on screen. */
export interface HeldResult extends Partial<SparqlOutcome> {
  readonly id: string;
  /** Absent for a remote result. */
  readonly origin?: { readonly document: RdfDocument; readonly revision: number };
}

export interface ResultLine {
  readonly index: number;
  /** Undefined is an unbound value. */
  readonly cells: readonly (TermView | undefined)[];
  /** In the preview of an update. */
  readonly mark?: 'added' | 'removed';
}

let held: HeldResult | undefined;

workspace.onDocument((document) => () => {
  if (held?.origin?.document === document) held = undefined;
});

export function hold(result: HeldResult): void {
  held = result;
}

/** Adds to the result, unless a newer one has taken its place. */
export function fill(id: string, parts: Partial<SparqlOutcome>): void {
  if (held?.id === id) held = { ...held, ...parts };
}

function required(id: string): HeldResult {
  if (held?.id === id) return held;
  throw new Problem('This result is no longer held.', { hint: 'Run the query again.' });
}

export function lines(id: string, from: number, to: number): ResultLine[] {
  const { table, preview } = held?.id === id ? held : ({} as Partial<SparqlOutcome>);
  if (table) {
    return Array.from(table.rows(from, to), (row, at) => ({
      index: from + at,
      cells: row.map((term) => term && workspace.view(term)),
    }));
  }
  if (!preview) return [];
  const { removed, added } = preview.change;
  return preview.lines.slice(from, to).map((line, at) => ({
    index: from + at,
    cells: workspace.viewQuad(line < 0 ? added[~line] : removed[line]),
    mark: line < 0 ? 'added' : 'removed',
  }));
}

/** Whether the document has changed since the result was worked out from it. */
export function isStale(id: string): boolean {
  const origin = held?.id === id ? held.origin : undefined;
  return origin !== undefined && origin.revision !== origin.document.revision;
}

export function file(id: string, format: QueryResultFormat, signal: AbortSignal): Promise<Blob> | Blob {
  const { table, answer } = required(id);
  return table ? writeResults(table, format, signal) : writeAnswer(answer === true);
}

/** Stages the triples of a CONSTRUCT or DESCRIBE for the merge preview, and resolves to the id of the offer. */
export async function offer(id: string, signal: AbortSignal): Promise<string> {
  const { table, origin, profile, caution } = required(id);
  const slicer = new Slicer(signal);
  const quads: Quad[] = [];
  for (const quad of table?.triples() ?? []) if (quads.push(quad) % 256 === 0 && slicer.due) await slicer.pause();
  // A label that was unused when the query ran may have been given to another node since.
  if (
    isStale(id) &&
    quads.some((quad) => quadTerms(quad).some(({ termType }) => termType === 'BlankNode' || termType === 'Quad'))
  ) {
    throw new Problem('The document has changed since the query ran.', { hint: 'Run it again.' });
  }
  const notice = profile?.incomplete ? `The result is incomplete. ${profile.incomplete}` : caution;
  return stage(quads, { title: 'Query result', keepBlankNodes: origin !== undefined, notice });
}

/** Applies the previewed update as one change. */
export async function apply(id: string): Promise<void> {
  const { preview } = required(id);
  if (!preview || isStale(id)) {
    throw new Problem('The document has changed since this preview was made.', { hint: 'Run the update again.' });
  }
  await workspace.commit(preview.change);
}
