import type { Change } from '../../document/change.ts';
import { loadContext } from '../../net/download.ts';
import type { Term } from '../../rdf/terms.ts';
import { type ConflictView, viewClashes } from '../../resources/differences/conflicts.ts';
import type { ClashWinners } from '../../save/new-text/replay-edits.ts';
import {
  type NewBytes,
  planTakeIn,
  planTypedText,
  type TakeInPlan,
  type TypedSinceSave,
} from '../../save/new-text/take-in-file.ts';
import { savedFile } from '../../save/save.ts';
import { describeError, hasCode } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Workspace } from '../workspace.ts';

/** What a changed file did to the document. */
export interface TakenIn {
  readonly added: number;
  readonly removed: number;
  /** The first few resources that changed, and how many there are. */
  readonly names: readonly string[];
  readonly resources: number;
  readonly keptEdits: boolean;
  readonly notices: readonly string[];
  /** The document as it was just before, to compare with. */
  readonly earlier?: Blob;
}

/** With neither, the file is as it was last saved. */
export interface TakeInOutcome {
  readonly conflicts?: readonly ConflictView[];
  readonly taken?: TakenIn;
}

const MOST_NAMED = 3;

function changedResources({ added, removed }: Change): Term[] {
  const subjects = [...added, ...removed]
    .map(({ subject }) => subject)
    .filter(({ termType }) => termType === 'NamedNode');
  return [...new Map(subjects.map((subject) => [subject.value, subject])).values()];
}

/** The file has been taken in by now, so a failure here is only told. */
function restoreTypedText(workspace: Workspace, typed: TypedSinceSave): Promise<string[]> {
  return workspace
    .withPlan(
      () => planTypedText(workspace.document, typed),
      async ({ change, notices }, revision) => {
        if (change) await workspace.commit(change, revision);
        return notices;
      },
    )
    .catch((error) => [`What you typed in the source view could not be carried over. ${describeError(error)}`]);
}

/** Makes the file's new text the last save, with the unsaved edits on top. With conflicts nothing is done. */
export function takeIn(
  workspace: Workspace,
  file: NewBytes,
  prefer: ClashWinners | undefined,
  signal?: AbortSignal,
  onProgress?: OnProgress,
): Promise<TakeInOutcome> {
  const { document, languages } = workspace;
  async function plan(): Promise<TakeInPlan & Pick<TakenIn, 'earlier'>> {
    const planned = await planTakeIn(document, file, { prefer, signal, onProgress, loadContext });
    if (!planned.change) return planned;
    const earlier = await savedFile(document, {}, { signal }).catch((error) =>
      hasCode(error, 'patch-failed', 'cannot-hold') ? undefined : Promise.reject(error),
    );
    return { ...planned, earlier: earlier?.bytes };
  }
  return workspace.withPlan(plan, async ({ clashes, change, notices, typed, earlier }, revision) => {
    if (!change) return clashes.length > 0 ? { conflicts: viewClashes(clashes, 'edited', languages) } : {};
    const resources = changedResources(change);
    const named = resources.slice(0, MOST_NAMED);
    const formerLabels = named.map(workspace.labelOf);
    await workspace.commit(change, revision, { isTextSaved: true });
    const more = typed ? await restoreTypedText(workspace, typed) : [];
    const taken: TakenIn = {
      added: change.added.length,
      removed: change.removed.length,
      names: named.map((term, at) => workspace.labelOf(term) ?? formerLabels[at] ?? workspace.nameOf(term)),
      resources: resources.length,
      keptEdits: !document.sinceSave.isEmpty || document.source !== document.saved.source,
      notices: [...notices, ...more],
      earlier,
    };
    return { taken };
  });
}
