import { Problem } from '../../task/problem.ts';

export function clipboard(): Clipboard {
  if (navigator.clipboard) return navigator.clipboard;
  throw new Problem('The browser gives the clipboard only to pages served over https or from this computer.');
}

/** Safari allows the write only while the key press is being handled, so it is given the text as a promise. */
export async function copyText(text: Promise<string>): Promise<void> {
  const content = text.then((whole) => new Blob([whole], { type: 'text/plain' }));
  await Promise.all([text, clipboard().write([new ClipboardItem({ 'text/plain': content })])]);
}
