import { create } from 'zustand';
import type { Fault } from '../../formats/check.ts';
import type { RdfInput } from '../../formats/read.ts';
import { Problem } from '../../task/problem.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError, useNotices } from '../state/notices.ts';
import { uncoverTable } from '../state/panels.ts';
import './draft.ts';

export interface Failure {
  readonly id: number;
  readonly input: RdfInput;
  readonly fault: Fault & { readonly line: number };
  readonly retry: (input: RdfInput) => Promise<boolean>;
  /** The user's text, once it differs from the file's. */
  readonly edited?: string;
  /** The edited text is being opened, so it is not lost when this view closes. */
  readonly isRetrying?: boolean;
}

/** The file that did not open, for as long as the source view shows it. */
export const useFailure = create<{ readonly failure?: Failure }>(() => ({}));

const GO_BACK = 'Go back to it';

let lastId = 0;

/** An input that is mended but still does not open holds the user's work too. */
const hasWork = ({ edited, input }: Failure): boolean => edited !== undefined || input.isMended === true;

export function updateFailure(id: number, change: Partial<Failure>): void {
  useFailure.setState(({ failure }) => (failure?.id === id ? { failure: { ...failure, ...change } } : {}));
}

function replaceFailure(next: Failure | undefined): void {
  const { failure } = useFailure.getState();
  useFailure.setState({ failure: next });
  if (next) {
    useDocument.setState({ view: 'source' });
    uncoverTable();
  }
  if (!failure || !hasWork(failure) || failure.isRetrying) return;
  const action = { label: GO_BACK, run: () => replaceFailure(failure) };
  notify(`You edited ${failure.input.name ?? 'a broken file'} but did not open it.`, 'warning', action);
}

/** If the file has git's conflict markers, offers the choice between their sides. The file stays shown behind that. */
export async function offerSides(file: Pick<Failure, 'input' | 'retry'>, isShown: () => boolean): Promise<void> {
  const settled = await (await import('../compare/ask-about-conflicts.tsx')).settleMarkers(file.input, isShown);
  if (settled === 'unmarked' || !isShown()) return;
  if (settled === 'cancelled') {
    const action = { label: 'Choose sides', run: () => offerSides(file, isShown).catch(reportError) };
    return notify('The file has conflicts from git. You can also settle them in its text.', 'warning', action);
  }
  if (!(await file.retry({ ...file.input, bytes: settled.bytes, isMended: true }))) return;
  const text = ['The conflicts are settled. Save the file, then add it in git.', ...settled.notices].join(' ');
  notify(text, settled.notices.length > 0 ? 'warning' : 'info');
}

/** Tells the user why a file did not open. `retry` opens a mended input as if it had been the file. */
export function showOpenFailure(input: RdfInput, error: unknown, retry: (input: RdfInput) => Promise<boolean>): void {
  const details = error instanceof Problem ? error.details : {};
  const { line, code } = details;
  if (line === undefined || code === 'limit') {
    reportError(error);
    return;
  }
  const failure = { id: ++lastId, input, retry, fault: { ...details, line, message: (error as Problem).message } };
  replaceFailure(failure);
  offerSides(failure, () => useFailure.getState().failure?.id === failure.id).catch(reportError);
}

useDocument.subscribe(({ view }, before) => {
  if (view === 'table' && before.view === 'source') replaceFailure(undefined);
});

addEventListener('beforeunload', (event) => {
  const { failure } = useFailure.getState();
  const isSetAside = useNotices.getState().some(({ action }) => action?.label === GO_BACK);
  if (isSetAside || (failure && hasWork(failure))) event.preventDefault();
});
