export interface StrayText {
  readonly message: string;
  readonly hint: string;
}

export function explainConflict(text: string): StrayText | undefined {
  if (!/^(?:<{7}|={7}|>{7})/.test(text)) return undefined;
  return { message: 'This is a marker from a merge conflict.', hint: 'Keep one side and delete the markers.' };
}

/** Names what word processors, chat tools and git leave in a file of any format, if the text begins with such a thing. */
export function explainStrayText(text: string): StrayText | undefined {
  if (/^[“”‘’„]/.test(text)) return { message: 'This is a typographic quote.', hint: 'Use a straight one: ".' };
  if (text.startsWith('```')) return { message: 'This is a Markdown code fence.', hint: 'Delete the lines with ```.' };
  if (!/^[\p{C}\p{Z}]/u.test(text)) return explainConflict(text);
  const code = text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return { message: `There is an invisible character here, U+${code}.`, hint: 'Delete it, or type a plain space.' };
}
