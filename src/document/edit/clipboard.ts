import type { TermParser } from '../../rdf/parse-term.ts';
import { namespaceOf, type Prefixes } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { type Quad, quadTerms } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';

/** N-Quads, which needs no prefixes and so means the same wherever it is pasted. */
export function rowsAsText(quads: Iterable<Quad>): string {
  const line = (quad: Quad): string =>
    quadTerms(quad)
      .map((term) => termText(term))
      .filter(Boolean)
      .join(' ');
  return Array.from(quads, (quad) => `${line(quad)} .\n`).join('');
}

export interface Pasted {
  readonly quads: readonly Quad[];
  /** Prefixes that the text relied on and the document lacks. */
  readonly prefixes: Prefixes;
}

/** Turns the three or four cells of a row into its triple, and any that were nested in it. */
export interface CellReader {
  readonly parser: TermParser;
  row(cells: readonly string[]): Quad[];
}

/** Spreadsheet rows: three or four cells, each as it would be typed. */
function readCells(text: string, reader: CellReader): Pasted {
  const quads = text.split(/\r\n?|\n/).flatMap((line, index) => {
    if (!line.trim()) return [];
    const cells = line.split('\t');
    try {
      if (cells.length < 3 || cells.slice(4).join('')) throw new Problem('A row has three or four cells.');
      return reader.row(cells);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const hint =
        error.details.code === 'unlinked'
          ? 'Give its name, or put it in quotes to keep it as text.'
          : error.details.hint;
      throw new Problem(error.message, { ...error.details, hint, line: index + 1 });
    }
  });
  return { quads, prefixes: reader.parser.newPrefixes };
}

async function readStatements(text: string, declared: Prefixes, base: string): Promise<Pasted> {
  const known = { ...WELL_KNOWN_PREFIXES, ...declared };
  const used = new Set(Array.from(text.matchAll(/(?:^|[\s;,([^])([^\s:;,([^<>"']*):/g), (match) => match[1]));
  // Turtle may lean on prefixes that it does not declare; they go on a line of their own before it.
  const borrowed = [...used].filter((prefix) => namespaceOf(prefix, known) !== undefined);
  const isTurtleLike = !/^\s*(?:\{\s*"|\[\s*\{|<[?!]|<[\w:]+\s+[\w:]+=)/.test(text);
  const preamble =
    isTurtleLike && borrowed.length > 0
      ? `${borrowed.map((prefix) => `@prefix ${prefix}: <${known[prefix]}> .`).join(' ')}\n`
      : '';
  const quads: Quad[] = [];
  const { readRdf } = await import('../../formats/read.ts');
  try {
    const { source } = await readRdf({ bytes: new Blob([preamble, text]), base }, (quad) => quads.push(quad));
    const isUsed = (namespace: string): boolean =>
      quads.some((quad) =>
        quadTerms(quad).some((term) =>
          (term.termType === 'Literal' ? term.datatype : term).value.startsWith(namespace),
        ),
      );
    const added = Object.entries(source.prefixes).filter(
      ([prefix, namespace]) => used.has(prefix) && namespaceOf(prefix, declared) === undefined && isUsed(namespace),
    );
    return { quads, prefixes: Object.fromEntries(added) };
  } catch (error) {
    if (!(error instanceof Problem) || !preamble || error.details.line === undefined) throw error;
    throw new Problem(error.message, { ...error.details, line: error.details.line - 1 });
  }
}

/** Reads pasted RDF in any format, or tab-separated cells. */
export async function readPasted(text: string, prefixes: Prefixes, base: string, cells: CellReader): Promise<Pasted> {
  const firstLine = text.trimStart().split(/[\r\n]/, 1)[0];
  const looksLikeCells = /^[^\t]+\t[^\t]+\t[^\t]/.test(firstLine);
  try {
    return await readStatements(text, prefixes, base);
  } catch (error) {
    if (!looksLikeCells || /^(?:@|prefix\s|#)/i.test(firstLine)) throw error;
    return readCells(text, cells);
  }
}
