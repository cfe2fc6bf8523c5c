// A spreadsheet reads a cell that starts with =, +, - or @ as a formula, even after blanks and in full-width forms. It
// may also split at semicolons and tabs whatever the quotes, so what follows those is guarded too. An apostrophe that
// is there already gets another, so that the guard can be taken off again exactly.
const FORMULA = `(?='*[ \\u00A0\\u3000"]*[=+\\-@＝＋－＠])`;
const UNGUARDED = new RegExp(`(^|[;\\t\\r\\n])${FORMULA}|^(?='*[\\t\\r\\n])`, 'g');
const GUARDED = new RegExp(`(^|[;\\t\\r\\n])'${FORMULA}|^'(?='*[\\t\\r\\n])`, 'g');

export const guardFormulas = (text: string): string => text.replace(UNGUARDED, "$1'");

export const unguardFormulas = (text: string): string => (text.includes("'") ? text.replace(GUARDED, '$1') : text);
