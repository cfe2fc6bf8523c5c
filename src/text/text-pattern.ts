export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A pattern that finds the user's text as it is, whatever characters it holds. */
export function textPattern(text: string, flags: string = 'i'): RegExp {
  return new RegExp(escapePattern(text), flags);
}
