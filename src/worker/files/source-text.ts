import { type Check, checkText } from '../../formats/check.ts';
import { withLineFeeds } from '../../formats/decoding/edited-text.ts';
import type { Format } from '../../formats/format.ts';
import { MAX_SOURCE_CHARACTERS, megabytes } from '../../formats/limits.ts';
import type { RdfInput } from '../../formats/read.ts';
import { type RepairKind, repair as repaired } from '../../formats/repairs.ts';
import { loadContext } from '../../net/download.ts';
import { type ConflictView, viewClashes } from '../../resources/differences/conflicts.ts';
import { type ApplyChoice, inputLike, planApply, type TypedText } from '../../save/new-text/apply-text.ts';
import { currentText } from '../../save/save.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Caller } from '../tab.ts';
import type { Workspace } from '../workspace.ts';

/** No format spends fewer characters on a typical triple, so a large document is refused before its text is made. */
const CHARACTERS_A_TRIPLE = 20;

function requireEditable(characters: number): void {
  if (characters <= MAX_SOURCE_CHARACTERS) return;
  throw new Problem(`The source view holds up to ${megabytes(MAX_SOURCE_CHARACTERS)} of text, and this is more.`, {
    code: 'limit',
    hint: 'Edit in the table; the Changes panel shows the text that a save would change.',
  });
}

/** What a save would write. All text crosses with line feeds, as the editor holds it; `apply` puts the file's own back. */
async function editorText(workspace: Workspace, signal: AbortSignal): Promise<{ text: string; format: Format }> {
  const { document } = workspace;
  requireEditable(Math.max(document.source.bytes.size / 3, document.graph.size * CHARACTERS_A_TRIPLE));
  const text = await currentText(document, { signal });
  requireEditable(text.length);
  return { text: withLineFeeds(text), format: document.source.format };
}

export { editorText as text };

/** Checks text for the open document, or for a file that did not open. */
export async function check(
  caller: Caller,
  text: string,
  file: RdfInput | undefined,
  signal: AbortSignal,
): Promise<Check> {
  requireEditable(text.length);
  return checkText(text, file ?? inputLike(caller.requireWorkspace().document), signal);
}

export const repair = (text: string, format: Format, kind: RepairKind): string => repaired(text, format, kind).text;

export type ApplyOutcome = { readonly notices: readonly string[] } | { readonly conflicts: readonly ConflictView[] };

/** Makes the text the document's, as one undo step. With clashes nothing is done, until `choice` says who wins. */
export async function apply(
  workspace: Workspace,
  typed: TypedText,
  choice: ApplyChoice,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<ApplyOutcome> {
  requireEditable(typed.text.length);
  const read = (): ReturnType<typeof planApply> =>
    planApply(workspace.document, typed, choice, { signal, onProgress, loadContext });
  return workspace.withPlan(read, async (plan, revision): Promise<ApplyOutcome> => {
    if ('clashes' in plan) return { conflicts: viewClashes(plan.clashes, 'edited', workspace.languages) };
    await workspace.commit(plan.change, revision);
    return { notices: plan.notices };
  });
}
