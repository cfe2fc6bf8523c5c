import { create } from 'zustand';
import type { ApplyChoice } from '../../save/new-text/apply-text.ts';
import { type Client, worker, workerForThisDocument } from '../../worker/client.ts';
import type { SourceDraft } from '../../worker/files/source-draft.ts';
import { ask } from '../kit/dialog-host.tsx';
import { beforeSave } from '../save/before-save.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotices, notify, reportError } from '../state/notices.ts';

const KEEP_AFTER_MS = 300;
const UNAPPLIED = 'Your edits in the source view are kept, but not applied yet.';

/** The open document's unapplied source text. It is stored with the document, so it outlives a reload. */
export const useDraft = create<{ readonly draft?: SourceDraft }>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;
let unkept = 0;

export function setDraft(draft: SourceDraft | undefined): void {
  const id = useDocument.getState().status?.id;
  if (!id) return;
  useDraft.setState({ draft });
  const turn = ++unkept;
  const keep = async (): Promise<void> => {
    await worker.source.keepDraft(id, draft);
    if (unkept === turn) unkept = 0;
  };
  clearTimeout(timer);
  timer = setTimeout(() => keep().catch(reportError), draft ? KEEP_AFTER_MS : 0);
}

/** Makes a draft the document's text, as one undo step. Rejects if it has an error; false if the user calls it off. */
export async function applyDraft(
  applied: SourceDraft,
  choice: ApplyChoice = {},
  calls: Client = workerForThisDocument(),
): Promise<boolean> {
  const outcome = await withActivity('Applying the text', (signal, onProgress) =>
    calls.source.apply(applied, choice, signal, onProgress),
  );
  if ('conflicts' in outcome) {
    const prefer = await (await import('../compare/ask-about-conflicts.tsx')).askAboutClashes({
      intro:
        'The document has changed since you began this text, and some of that clashes with it. All other edits of both are kept.',
      sides: { mine: 'In the table', other: 'In your text' },
      conflicts: outcome.conflicts,
    });
    return prefer !== undefined && applyDraft(applied, { ...choice, prefer }, calls);
  }
  const { text } = applied;
  const { draft } = useDraft.getState();
  // The user may have typed on meanwhile.
  setDraft(draft && draft.text !== text ? { original: text, text: draft.text } : undefined);
  dismissNotices((notice) => notice.text === UNAPPLIED);
  if (outcome.notices.length > 0) notify(outcome.notices.join(' '), 'warning');
  return true;
}

/** Before the document is written out: asks what to do about unapplied text. Resolves to whether to go on. */
export async function settleDraft(): Promise<boolean> {
  const { draft } = useDraft.getState();
  if (!draft) return true;
  const calls = workerForThisDocument();
  const choice = await ask('Apply your text first?', 'The source view has edits that are not in the document yet.', [
    { label: 'Go on without them', value: 'leave' },
    { label: 'Apply and go on', value: 'apply', variant: 'primary' },
  ]);
  return choice === 'apply' ? applyDraft(draft, {}, calls) : choice !== undefined;
}

beforeSave.add(settleDraft);

function remind(): void {
  notify(UNAPPLIED, 'warning', { label: 'Show them', run: () => useDocument.setState({ view: 'source' }) });
}

async function restoreDraft(id: string): Promise<void> {
  const draft = await worker.source.draft(id);
  if (!draft || useDocument.getState().status?.id !== id || useDraft.getState().draft) return;
  useDraft.setState({ draft });
  remind();
}

/** The document that the draft belongs to. One that is still loading may yet give way to the one before it. */
let owner: string | undefined;

useDocument.subscribe(({ status, view }, before) => {
  if (!status?.loading && status?.id !== owner) {
    owner = status?.id;
    // A write that is still due belongs to the document before, and must not be called off.
    timer = undefined;
    useDraft.setState({ draft: undefined });
    if (owner) restoreDraft(owner).catch(reportError);
  } else if (view !== before.view && useDraft.getState().draft) {
    if (view === 'table') remind();
    else dismissNotices((notice) => notice.text === UNAPPLIED);
  }
});

addEventListener('beforeunload', (event) => {
  if (unkept > 0 && useDraft.getState().draft) event.preventDefault();
});
