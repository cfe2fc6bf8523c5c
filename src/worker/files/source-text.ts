import { type Check, checkText } from '../../formats/check.ts';
import { withLineFeeds } from '../../formats/decoding/edited-text.ts';
import type { Format } from '../../formats/format.ts';
import { MAX_SOURCE_CHARACTERS, megabytes } from '../../formats/limits.ts';
import type { RdfInput } from '../../formats/read.ts';
import { type RepairKind, repair as repaired } from '../../formats/repairs.ts';
import { loadContext } from '../../net/download.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { type ApplyChoice, inputLike, planApply, type TypedText } from '../../save/new-text/apply-text.ts';
import type { EditClash } from '../../save/new-text/replay-edits.ts';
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

export interface ClashView {
  readonly about: string;
  readonly inTable: readonly string[];
  readonly inText: readonly string[];
}

export type ApplyOutcome = { readonly notices: readonly string[] } | { readonly clashes: readonly ClashView[] };

function viewClash(workspace: Workspace, { inBase, inEdits, inText }: EditClash): ClashView {
  const all = [...inBase, ...inEdits, ...inText];
  const { subject, predicate } = all.find((quad) => quad.subject.termType !== 'BlankNode') ?? all[0];
  const show = (term: Term): string =>
    term.termType === 'BlankNode' ? '[ ]' : termText(term, workspace.document.prefixes);
  const value = (quad: Quad): string => {
    const terms = quad.subject.equals(subject)
      ? quad.predicate.equals(predicate)
        ? []
        : [quad.predicate]
      : [quad.subject, quad.predicate];
    return [...terms, quad.object].map(show).join(' ');
  };
  const about = `${show(subject)} ${show(predicate)}`;
  return { about, inTable: inEdits.map(value), inText: inText.map(value) };
}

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
    if ('clashes' in plan) return { clashes: plan.clashes.map((clash) => viewClash(workspace, clash)) };
    await workspace.commit(plan.change, revision);
    return { notices: plan.notices };
  });
}
