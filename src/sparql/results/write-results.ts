import { literalValue } from '../../rdf/literal-value.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { isBareLiteral, termText } from '../../rdf/term-text.ts';
import { type Term, writtenLanguage } from '../../rdf/terms.ts';
import { Slicer } from '../../task/slicer.ts';
import { guardFormulas } from '../../text/formula-guard.ts';
import type { ResultTable } from './result-table.ts';

export type QueryResultFormat = 'csv' | 'spreadsheet' | 'tsv' | 'json';

interface Writer {
  readonly type: string;
  head(columns: readonly string[]): string;
  row(terms: readonly (Term | undefined)[], columns: readonly string[], index: number): string;
  readonly tail?: string;
}

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const plainText = (term: Term): string =>
  term.termType === 'NamedNode' || term.termType === 'Literal' ? term.value : termText(term);

function csvField(term: Term | undefined): string {
  const text = term ? plainText(term) : '';
  return /[",\r\n]/.test(text) ? quoted(text) : text;
}

function spreadsheetField(term: Term | undefined): string {
  if (!term) return '';
  if (term.termType === 'Literal' && literalValue(term)?.kind === 'number' && /\d/.test(term.value)) return term.value;
  return quoted(guardFormulas(plainText(term)));
}

function tsvField(term: Term | undefined): string {
  if (!term) return '';
  return term.termType === 'Literal' && isBareLiteral(term) ? term.value : termText(term);
}

function jsonTerm(term: Term): object {
  if (term.termType === 'Quad') {
    const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(jsonTerm);
    return { type: 'triple', value: { subject, predicate, object } };
  }
  if (term.termType !== 'Literal') return { type: term.termType === 'BlankNode' ? 'bnode' : 'uri', value: term.value };
  const { value, language, direction, datatype } = term;
  if (language) return { type: 'literal', value, 'xml:lang': writtenLanguage(term), 'its:dir': direction || undefined };
  return { type: 'literal', value, datatype: datatype.value === XSD_STRING ? undefined : datatype.value };
}

const WRITERS: Readonly<Record<QueryResultFormat, Writer>> = {
  csv: {
    type: 'text/csv',
    head: (columns) => `${columns.join(',')}\r\n`,
    row: (terms) => `${terms.map(csvField).join(',')}\r\n`,
  },
  spreadsheet: {
    type: 'text/csv',
    // Without the byte order mark, Excel reads the file in the system's legacy encoding.
    head: (columns) => `\uFEFF${columns.map(quoted).join(',')}\r\n`,
    row: (terms) => `${terms.map(spreadsheetField).join(',')}\r\n`,
  },
  tsv: {
    type: 'text/tab-separated-values',
    head: (columns) => `${columns.map((name) => `?${name}`).join('\t')}\n`,
    row: (terms) => `${terms.map(tsvField).join('\t')}\n`,
  },
  json: {
    type: 'application/sparql-results+json',
    head: (columns) => `{"head":{"vars":${JSON.stringify(columns)}},"results":{"bindings":[`,
    row(terms, columns, index) {
      const bound = terms.flatMap((term, at) => (term ? [[columns[at], jsonTerm(term)]] : []));
      return `${index > 0 ? ',' : ''}\n${JSON.stringify(Object.fromEntries(bound))}`;
    },
    tail: '\n]}}\n',
  },
};

/** A result in one of the W3C formats, or as CSV that is safe to open in a spreadsheet. */
export async function writeResults(table: ResultTable, format: QueryResultFormat, signal?: AbortSignal): Promise<Blob> {
  const { type, head, row, tail = '' } = WRITERS[format];
  const { columns, size } = table;
  const slicer = new Slicer(signal);
  const parts: Blob[] = [];
  let text = head(columns);
  for (let index = 0; index < size; index++) {
    text += row(table.row(index), columns, index);
    if (index % 64 !== 0 || !slicer.due) continue;
    parts.push(new Blob([text]));
    text = '';
    await slicer.pause();
  }
  return new Blob([...parts, text, tail], { type });
}

export function writeAnswer(answer: boolean): Blob {
  return new Blob([`${JSON.stringify({ head: {}, boolean: answer })}\n`], { type: WRITERS.json.type });
}
