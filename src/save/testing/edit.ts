import { Lexer, Parser } from 'n3';
import { openText } from '../../document/testing/open-text.ts';
import { RDF, XSD } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { currentText } from '../save.ts';

const KNOWN = { '': 'http://e/', rdf: RDF, xsd: XSD };

/** Quads from Turtle or N-Quads. `:`, `rdf:` and `xsd:` are known, and labels such as `_:b1` are the document's. */
export function quadsOf(document, text) {
  const header = Object.entries({ ...KNOWN, ...document.prefixes }).map(([name, iri]) => `PREFIX ${name}: <${iri}>\n`);
  const parser = new Parser({ factory, blankNodePrefix: '', baseIRI: document.base, lexer: new Lexer({ n3: false }) });
  return parser.parse(`${header.join('')}${text} .`);
}

function rowsOf(document, quads) {
  return quads.map((quad) => {
    if (!document.graph.has(quad)) throw new Error(`The document lacks ${JSON.stringify(quad)}`);
    return document.graph.rowOf(quad);
  });
}

export const add = (text) => (document) => ({ removed: [], added: quadsOf(document, text) });

export const remove = (text) => (document) => {
  const removed = quadsOf(document, text);
  rowsOf(document, removed);
  return { removed, added: [] };
};

/** Each quad of `before` is edited in place to the one of `after`. */
export const change = (before, after) => (document) => {
  const removed = quadsOf(document, before);
  return { removed, added: quadsOf(document, after), rows: rowsOf(document, removed) };
};

export const setPrefixes = (prefixes) => () => ({ removed: [], added: [], prefixes });

export function apply(document, ...edits) {
  for (const edit of edits) document.commit({ label: 'Edit', ...edit(document) });
  return document;
}

export async function savedAs(name, text, ...edits) {
  return currentText(apply(await openText(text, name), ...edits));
}

const HEADER = '@prefix : <http://e/> .\n\n';

/** What a Turtle or TriG text saves as after the edits. `:` is declared for it, and the declaration cut off again. */
export async function saved(body, ...edits) {
  const text = await savedAs('test.ttl', HEADER + body, ...edits);
  return text.startsWith(HEADER) ? text.slice(HEADER.length) : text;
}
