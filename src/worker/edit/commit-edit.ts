import type { Change } from '../../document/change.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { type ChangeExtras, type CompletionOptions, completeChange } from '../../resources/changes/complete-change.ts';
import { Problem } from '../../task/problem.ts';
import { foresee } from '../table/table-state.ts';
import type { Revision, UndoStep, Workspace } from '../workspace.ts';

export interface EditOutcome {
  /** Rows added or altered, of those that were asked for. */
  readonly count: number;
  /** Triples that were there already. */
  readonly duplicates: number;
  /** The row to go to. */
  readonly row?: number;
  /** Absent when nothing changed. */
  readonly step?: UndoStep;
  /** What went with the edit, if anything did. */
  readonly extras?: ChangeExtras;
}

interface EditOptions {
  readonly newPrefixes?: Prefixes;
  /** Present when the change is to be completed. */
  readonly completion?: CompletionOptions;
  /** The page has moved its selection past the rows that the change removes. */
  readonly isForeseen?: boolean;
}

/** The last completed edit as it was asked for. */
const lastAsked = (): { step?: UndoStep; change?: Change } => ({});

export async function commitEdit(
  workspace: Workspace,
  change: Change,
  plannedOn: Revision,
  { newPrefixes = {}, completion, isForeseen }: EditOptions = {},
): Promise<EditOutcome> {
  const { graph, prefixes } = workspace.document;
  const alters = change.removed.length > 0 || change.added.some((quad) => !graph.has(quad));
  const declares = alters && Object.keys(newPrefixes).length > 0;
  const asked = declares ? { ...change, prefixes: { ...prefixes, ...newPrefixes } } : change;
  const completed = completion && completeChange(graph, asked, completion);
  const beside = new Set([...(completed?.removed ?? []), ...(completed?.added ?? [])]);
  for (const quad of [...asked.removed, ...asked.added]) beside.delete(quad);
  const whole = completed && beside.size > 0 ? completed : asked;
  const addedBeside = whole.added.filter((quad) => beside.has(quad) && !graph.has(quad)).length;
  if (isForeseen && whole === asked) foresee(workspace, asked);

  const applied = await workspace.commit(whole, plannedOn);
  const step = applied?.step;
  const extras = whole === completed ? completed.extras : undefined;
  if (extras) Object.assign(workspace.state(lastAsked), { step, change: asked });
  const count = Math.max(0, (applied?.added.length ?? 0) - addedBeside);
  const [first] = count > 0 && applied ? applied.added : change.added;
  return { count, duplicates: change.added.length - count, row: first && graph.rowOf(first), step, extras };
}

/** Takes that step back, and does just what was asked for instead. */
export async function withoutExtras(workspace: Workspace, step: UndoStep): Promise<void> {
  const { step: last, change } = workspace.state(lastAsked);
  if (last !== step || !change)
    throw new Problem('That is no longer the last edit, so nothing was done.', { code: 'stale' });
  const undone = workspace.revisionAt(workspace.document.revision + 1);
  await workspace.travel('undo', step);
  await workspace.commit(change, undone);
}
