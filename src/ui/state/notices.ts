import { create } from 'zustand';
import { describeError, isCancellation } from '../../task/problem.ts';

export interface NoticeAction {
  readonly label: string;
  readonly run: () => void;
}

export interface Notice {
  readonly id: number;
  /** `info` fades by itself; the others stay until dismissed or replaced, or until an error is outdated. */
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly action?: NoticeAction;
}

const FADE_AFTER_MS = 6000;

export const useNotices = create<readonly Notice[]>(() => []);
let lastId = 0;

export function dismissNotices(which: (notice: Notice) => boolean): void {
  useNotices.setState((notices) => notices.filter((notice) => !which(notice)), true);
}

/** Shows a short message, in place of the last one of its tone. */
export function notify(text: string, tone: Notice['tone'] = 'info', action?: NoticeAction): void {
  const id = ++lastId;
  useNotices.setState((notices) => [...notices.filter((old) => old.tone !== tone), { id, tone, text, action }], true);
  if (tone === 'info') setTimeout(() => dismissNotices((notice) => notice.id === id), FADE_AFTER_MS * (action ? 2 : 1));
}

/** Shows anything thrown, except a cancellation: `promise.catch(reportError)`. */
export function reportError(error: unknown): void {
  if (!isCancellation(error)) notify(describeError(error), 'error');
}

/** An event's handler may return a promise that nobody waits for. This one shows its failure. */
export function reporting<Args extends unknown[]>(handler: (...args: Args) => unknown): (...args: Args) => void {
  return (...args) => void Promise.resolve(handler(...args)).catch(reportError);
}
