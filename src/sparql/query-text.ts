import type { Prefixes } from '../rdf/prefixes.ts';

export type QueryForm = 'select' | 'ask' | 'construct' | 'describe' | 'update';

export interface SparqlToken {
  readonly kind: 'comment' | 'string' | 'iri' | 'variable' | 'language' | 'blank' | 'name' | 'number' | 'word' | 'mark';
  readonly text: string;
  readonly from: number;
}

const LOCAL_CHAR = String.raw`[\p{L}\p{M}\p{N}_:%\-]|\\.`;
const TOKENS: Readonly<Record<SparqlToken['kind'], string>> = {
  comment: String.raw`#[^\r\n]*`,
  string: String.raw`"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
  iri: String.raw`<[^<>"{}|^\x60\s]*>`,
  variable: String.raw`[?$][\p{L}\p{M}\p{N}_]+`,
  language: '@[A-Za-z]+(?:-[A-Za-z0-9]+)*',
  blank: String.raw`_:[\p{L}\p{M}\p{N}_\-]+`,
  name: String.raw`(?:\p{L}[\p{L}\p{M}\p{N}_.\-]{0,200})?:(?:${LOCAL_CHAR}|\.(?=${LOCAL_CHAR}))*`,
  number: String.raw`\d+(?:\.\d+)?(?:[eE][+\-]?\d+)?`,
  word: String.raw`\p{L}[\p{L}\p{N}_]*`,
  mark: String.raw`\S`,
};
const KINDS = Object.keys(TOKENS) as SparqlToken['kind'][];
const TOKEN = new RegExp(KINDS.map((kind) => `(${TOKENS[kind]})`).join('|'), 'gu');

/** Splits any text, valid or not, since the editor and a server's own dialect need this without a parse. */
export function tokenize(text: string): SparqlToken[] {
  return Array.from(text.matchAll(TOKEN), (match) => ({
    kind: KINDS[match.indexOf(match[0], 1) - 1],
    text: match[0],
    from: match.index,
  })).filter(({ kind }) => kind !== 'comment');
}

export const prefixOf = (name: string): string => name.slice(0, name.indexOf(':'));
const isWord = (token: SparqlToken | undefined, word: string): boolean => token?.text.toLowerCase() === word;

/** The prefixes that the query declares itself. */
export function declaredPrefixes(tokens: readonly SparqlToken[]): Prefixes {
  const declarations = tokens.flatMap((token, at) =>
    isWord(tokens[at - 1], 'prefix') && tokens[at + 1]?.kind === 'iri'
      ? [[prefixOf(token.text), tokens[at + 1].text.slice(1, -1)]]
      : [],
  );
  return Object.fromEntries(declarations);
}

/** The query with a declaration for each of these prefixes that it uses undeclared. Its lines keep their numbers. */
export function withPrefixes(text: string, prefixes: Prefixes): string {
  const tokens = tokenize(text);
  const declared = declaredPrefixes(tokens);
  const used = new Set(tokens.filter(({ kind }) => kind === 'name').map((token) => prefixOf(token.text)));
  const missing = [...used].filter((prefix) => Object.hasOwn(prefixes, prefix) && !Object.hasOwn(declared, prefix));
  return missing.map((prefix) => `PREFIX ${prefix}: <${prefixes[prefix]}> `).join('') + text;
}

/** By its first keyword; undefined when it has none. */
export function queryForm(text: string): QueryForm | undefined {
  for (const { kind, text: written } of tokenize(text)) {
    const word = kind === 'word' ? written.toLowerCase() : '';
    if (word === 'select' || word === 'ask' || word === 'construct' || word === 'describe') return word;
    if (/^(?:insert|delete|with|load|clear|drop|create|add|move|copy)$/.test(word)) return 'update';
  }
  return undefined;
}

/** Lower-case language tag to its spelling in the query, which the parser does not keep. */
export function languageSpellings(text: string): Map<string, string> {
  const tags = tokenize(text).flatMap((token) => (token.kind === 'language' ? [token.text.slice(1)] : []));
  return new Map(tags.map((tag) => [tag.toLowerCase(), tag]));
}
