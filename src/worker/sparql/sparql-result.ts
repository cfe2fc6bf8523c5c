import type { TermView } from '../../rdf/term-view.ts';
import { type Quad, quadTerms } from '../../rdf/terms.ts';
import type { SheetFormat } from '../../sheets/formats.ts';
import { type QueryResultFormat, writeAnswer, writeResults } from '../../sparql/results/write-results.ts';
import type { SparqlOutcome } from '../../sparql/run.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { stage } from '../fetch/staging.ts';
import type { Caller } from '../tab.ts';
import type { Revision } from '../workspace.ts';

/** The console's one result. It stays here, and the page asks for the rows on screen. */
export interface HeldResult extends Partial<SparqlOutcome> {
  readonly id: string;
  /** The one that it was worked out on. Absent for a remote result. */
  readonly revision?: Revision;
}

export interface ResultLine {
  readonly index: number;
  /** Undefined is an unbound value. */
  readonly cells: readonly (TermView | undefined)[];
  /** In the preview of an update. */
  readonly mark?: 'added' | 'removed';
}

/** A document's result goes with its workspace. An endpoint's is the tab's, and stays when another document opens. */
const slot = (): { held?: HeldResult } => ({});

function heldResult({ tab, workspace }: Caller, id: string): HeldResult | undefined {
  return [workspace?.state(slot).held, tab.state(slot).held].find((held) => held?.id === id);
}

/** Lets go of the result before. The function returned adds to this one. */
export function hold({ tab, workspace }: Caller, result: HeldResult): (parts: Partial<SparqlOutcome>) => void {
  tab.state(slot).held = result.revision ? undefined : result;
  if (workspace) workspace.state(slot).held = result.revision ? result : undefined;
  return (parts) => Object.assign(result, parts);
}

function required(caller: Caller, id: string): HeldResult {
  const held = heldResult(caller, id);
  if (held) return held;
  throw new Problem('This result is no longer held.', { hint: 'Run the query again.' });
}

export function lines(caller: Caller, id: string, from: number, to: number): ResultLine[] {
  const { table, preview } = heldResult(caller, id) ?? {};
  const viewer = caller.workspace ?? caller.tab;
  if (table) {
    return Array.from(table.rows(from, to), (row, at) => ({
      index: from + at,
      cells: row.map((term) => term && viewer.view(term)),
    }));
  }
  if (!preview) return [];
  const { removed, added } = preview.change;
  return preview.lines.slice(from, to).map((line, at) => ({
    index: from + at,
    cells: viewer.viewQuad(line < 0 ? added[~line] : removed[line]),
    mark: line < 0 ? 'added' : 'removed',
  }));
}

/** Whether the document has changed since the result was worked out from it. */
export function isStale(caller: Caller, id: string): boolean {
  const revision = heldResult(caller, id)?.revision;
  return revision !== undefined && !caller.workspace?.isCurrent(revision);
}

export function file(caller: Caller, id: string, format: QueryResultFormat, signal: AbortSignal): Promise<Blob> | Blob {
  const { table, answer } = required(caller, id);
  return table ? writeResults(table, format, signal) : writeAnswer(answer === true);
}

/** The result as a spreadsheet, with the document's labels beside its resources. */
export async function sheet(caller: Caller, id: string, format: SheetFormat, signal: AbortSignal): Promise<Blob> {
  const { table } = required(caller, id);
  if (!table) throw new Problem('This result has no rows.');
  const { resultSheet } = await import('../../sheets/exporting/result-sheet.ts');
  const { writeSheet } = await import('../../sheets/exporting/write-sheet.ts');
  return writeSheet(await resultSheet(table, (term) => caller.workspace?.labelOf(term), { signal }), format, {
    signal,
  });
}

/** Stages the triples of a CONSTRUCT or DESCRIBE for the merge preview, and resolves to the id of the offer. */
export async function offer(caller: Caller, id: string, signal: AbortSignal): Promise<string> {
  const workspace = caller.requireWorkspace();
  const { table, revision, profile, caution } = required(caller, id);
  const slicer = new Slicer(signal);
  const quads: Quad[] = [];
  for (const quad of table?.triples() ?? []) if (quads.push(quad) % 256 === 0 && slicer.due) await slicer.pause();
  // A label that was unused when the query ran may have been given to another node since.
  const mayHoldBlanks = (quad: Quad): boolean =>
    quadTerms(quad).some(({ termType }) => termType === 'BlankNode' || termType === 'Quad');
  if (revision && quads.some(mayHoldBlanks)) workspace.requireCurrent(revision);
  const notice = profile?.incomplete ? `The result is incomplete. ${profile.incomplete}` : caution;
  return stage(workspace, quads, { title: 'Query result', keepBlankNodes: revision !== undefined, notice });
}

/** Applies the previewed update as one change. */
export async function apply(caller: Caller, id: string): Promise<void> {
  const { preview, revision } = required(caller, id);
  if (!preview || !revision) throw new Problem('This result is not an update.', { hint: 'Run the update again.' });
  await caller.requireWorkspace().commit(preview.change, revision);
}
