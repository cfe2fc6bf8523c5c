/**
 * The one preview. An area plans a `Change`, hands it to `stageChange`, and returns the answer to the page, which shows
 * it with `ChangePreviewDialog`. The change stays here: the page asks for the lines on screen, and applies it by its id.
 */
import { type Change, isEmptyChange } from '../../document/change.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { type QuadView, type TermView, viewTerm } from '../../rdf/term-view.ts';
import { quadTerms, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { type OutlinedEdit, outlineChange } from '../../resources/changes/change-outline.ts';
import { PendingChange } from '../../resources/changes/pending-change.ts';
import { isLabel } from '../../resources/description.ts';
import { summariseNested } from '../../resources/nested/summary.ts';
import { Problem } from '../../task/problem.ts';
import type { Caller } from '../tab.ts';
import type { Revision, UndoStep, Workspace } from '../workspace.ts';

export type ChangePreviewLine =
  | { readonly mark: 'resource'; readonly resource: TermView; readonly count: number }
  | {
      readonly mark: OutlinedEdit['mark'];
      readonly quad: QuadView;
      /** It is about a blank node under the resource. */
      readonly isNested: boolean;
      /** The terms that an edit in place replaces. */
      readonly was: readonly TermView[];
    };

export interface ChangeTally {
  readonly added: number;
  readonly removed: number;
  readonly changed: number;
}

export interface ChangePreview extends ChangeTally {
  readonly id: number;
  readonly revision: Revision;
  readonly label: string;
  /** Sentences on what the lines alone would not make plain. */
  readonly notes: readonly string[];
  readonly isEmpty: boolean;
  readonly resources: number;
  readonly lineCount: number;
  /** Ask `lines` for the rest. */
  readonly firstLines: readonly ChangePreviewLine[];
}

export interface AppliedChange extends ChangeTally {
  readonly label: string;
  readonly step?: UndoStep;
  /** The first row added or edited. */
  readonly row?: number;
}

interface StagedChange {
  readonly change: Change;
  readonly revision: Revision;
  readonly tally: ChangeTally;
  readonly lines: readonly (() => ChangePreviewLine)[];
}

const FIRST_LINES = 100;
/** A dialog plans anew at each key press, and still shows the answer before. */
const KEPT = 3;

let lastId = 0;
const stagedChanges = (): Map<number, StagedChange> => new Map();

function staged(workspace: Workspace, id: number): StagedChange {
  const found = workspace.state(stagedChanges).get(id);
  if (!found) throw new Problem('This preview is out of date.', { code: 'stale', hint: 'Close it and try again.' });
  return found;
}

/** `revision` is the one that the change was planned on. `first` is a resource to show before the others. */
export function stageChange(
  workspace: Workspace,
  change: Change,
  revision: Revision,
  { notes = [], first }: { readonly notes?: readonly string[]; readonly first?: Term } = {},
): ChangePreview {
  const { graph, prefixes } = workspace.document;
  const outline = outlineChange(graph, change);
  if (first) outline.sort((a, b) => Number(b.resource.equals(first)) - Number(a.resource.equals(first)));
  const newLabels = new Map<TermKey, string>();
  for (const quad of change.added.filter(isLabel).reverse()) newLabels.set(termKey(quad.subject), quad.object.value);
  const labelOf = (term: Term): string | undefined => workspace.labelOf(term) ?? newLabels.get(termKey(term));
  const shown = shownPrefixes(change.prefixes ?? prefixes);

  // A blank node that goes reads as it was, and any other as it will be.
  let after: PendingChange | undefined;
  const view = (term: Term, isGoing: boolean = false): TermView => {
    const plain = viewTerm(term, shown, labelOf);
    if (plain.kind !== 'blank' || plain.label) return plain;
    after ??= new PendingChange(graph, change);
    const state = isGoing ? new PendingChange(graph) : after;
    const nameOf = (named: Term): string => labelOf(named) ?? workspace.nameOf(named);
    return { ...plain, summary: summariseNested(term, (subject) => state.match(subject), nameOf) };
  };

  const tally = { added: 0, removed: 0, changed: 0 };
  const lines: (() => ChangePreviewLine)[] = [];
  for (const { resource, edits } of outline) {
    lines.push(() => ({ mark: 'resource', resource: viewTerm(resource, shown, labelOf), count: edits.length }));
    for (const { mark, quad, before = quad } of edits) {
      tally[mark]++;
      lines.push(() => ({
        mark,
        quad: [
          viewTerm(quad.subject, shown, labelOf),
          view(quad.predicate),
          view(quad.object, mark === 'removed'),
          view(quad.graph),
        ],
        isNested: !quad.subject.equals(resource),
        was: quadTerms(before)
          .filter((term, at) => !term.equals(quadTerms(quad)[at]))
          .map((term) => view(term, true)),
      }));
    }
  }
  const all = workspace.state(stagedChanges).set(++lastId, { change, revision, tally, lines });
  for (const id of [...all.keys()].slice(0, -KEPT)) all.delete(id);
  return {
    ...tally,
    id: lastId,
    revision,
    label: change.label,
    notes,
    isEmpty: lines.length === 0 && isEmptyChange({ ...change, added: [], removed: [] }),
    resources: outline.length,
    lineCount: lines.length,
    firstLines: lines.slice(0, FIRST_LINES).map((line) => line()),
  };
}

export function lines(workspace: Workspace, id: number, start: number, end: number): ChangePreviewLine[] {
  return staged(workspace, id)
    .lines.slice(start, end)
    .map((line) => line());
}

/** Refused if the document has changed since the preview was made. */
export async function apply(workspace: Workspace, id: number): Promise<AppliedChange> {
  const { change, revision, tally } = staged(workspace, id);
  const committed = await workspace.commit(change, revision);
  return { ...tally, label: change.label, step: committed?.step, row: committed?.rows?.[0] };
}

/** Lets go of that change and those before it. They have gone already if their document has. */
export function discard({ workspace }: Caller, id: number): void {
  const all = workspace?.state(stagedChanges);
  for (const earlier of all?.keys() ?? []) if (earlier <= id) all?.delete(earlier);
}
