import { lazy } from 'react';
import type { TermDraft } from '../../rdf/draft.ts';
import { Problem } from '../../task/problem.ts';
import { showDialog } from '../kit/dialog-host.tsx';

const LinkQuestion = lazy(async () => ({ default: (await import('./link-question.tsx')).LinkQuestion }));

/** Sends a draft. If it is text where a link belongs, asks what is meant and sends that; Cancel leaves it refused. */
export async function withLinkSettled<T>(draft: TermDraft, send: (draft: TermDraft) => Promise<T>): Promise<T> {
  try {
    return await send(draft);
  } catch (error) {
    if (!(error instanceof Problem) || error.details.code !== 'unlinked') throw error;
    const settled = await showDialog<TermDraft>((close) => (
      <LinkQuestion draft={draft} reason={error.message} onClose={close} />
    ));
    if (!settled) throw error;
    return send(settled);
  }
}
