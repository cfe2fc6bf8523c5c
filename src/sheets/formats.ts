export type SheetFormat = 'csv' | 'tsv' | 'xlsx';

/** The last three are taken only to say how to save them instead. */
export const SHEET_EXTENSIONS: readonly string[] = ['csv', 'tsv', 'tab', 'xlsx', 'xlsm', 'xls', 'xlsb', 'ods'];

export const isSheetName = (name: string = ''): boolean =>
  SHEET_EXTENSIONS.includes(/\.(\w+)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '');

export const withoutExtension = (name: string): string => name.replace(/\.\w+(?:\.gz)?$/i, '');

/**
 * Whether text with no telling name is a range of cells under a header. Rows of triples, which the table takes as they
 * are, have a predicate in their second cell, and RDF starts with punctuation or a keyword.
 */
export function looksLikeRange(text: string): boolean {
  const [first = '', second] = text
    .trimStart()
    .slice(0, 20_000)
    .split(/[\r\n]+/);
  const cells = first.split('\t');
  if (cells.length < 2 || !second?.includes('\t') || /^(?:[<@#{[(]|_:|(?:prefix|base|graph)\s+\S*[:<])/i.test(first))
    return false;
  const isTerm = (cell: string): boolean => /^(?:a$|<|[\w.-]*:\S)/.test(cell.trim());
  return !isTerm(cells[0]) && !(isTerm(cells[1]) && isTerm(second.split('\t')[1]));
}

/** The same for the start of a file, which may be in UTF-16, and whose cells may be parted by commas or semicolons. */
export async function holdsCells(bytes: Blob): Promise<boolean> {
  const text = (await bytes.slice(0, 20_000).text()).replace(/[\0\uFFFD]/g, '');
  const isPlainHeader = /^[\p{L}"][\p{L}\d "_.()-]*(?:[,;][\p{L}\d "_.()-]*)+[\r\n]/u.test(text);
  return looksLikeRange(isPlainHeader ? text.replace(/[,;]/g, '\t') : text);
}
