import { dismissNotices, type NoticeAction, notify } from '../state/notices.ts';

let shown: string | undefined;
let dealtWith: string | undefined;

/** Says how the document and its file are out of step. */
export function warnAboutDisk(text: string, action?: NoticeAction): void {
  shown = text;
  notify(text, 'warning', action);
}

/** Takes the warning away. `state` names the state of the file that is being dealt with now, if one is. */
export function forgetDiskWarning(state?: string): void {
  dealtWith = state;
  dismissNotices(({ text }) => text === shown);
}

export const isDealtWith = (state: string): boolean => state === dealtWith;
