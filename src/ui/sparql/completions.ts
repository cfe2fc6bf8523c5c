import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { StateField } from '@codemirror/state';
import { type SparqlToken, tokenize } from '../../sparql/query-text.ts';
import { roleAt } from '../../sparql/token-roles.ts';
import { worker } from '../../worker/client.ts';
import { useDocument } from '../state/document.ts';

const KEYWORDS = `SELECT, DISTINCT, CONSTRUCT, DESCRIBE, ASK, WHERE, FROM, FROM NAMED, PREFIX, BASE, OPTIONAL, UNION, MINUS, GRAPH,
  SERVICE, SILENT, FILTER, EXISTS, NOT EXISTS, BIND, VALUES, UNDEF, GROUP BY, HAVING, ORDER BY, ASC, DESC, LIMIT, OFFSET, INSERT,
  INSERT DATA, DELETE, DELETE DATA, DELETE WHERE, WITH, USING, LOAD, INTO, CLEAR, DROP, CREATE, ADD, MOVE, COPY, DEFAULT`;
const FUNCTIONS = `COUNT, SUM, MIN, MAX, AVG, SAMPLE, GROUP_CONCAT, STR, LANG, LANGMATCHES, DATATYPE, BOUND, IRI, BNODE, ABS, CEIL,
  FLOOR, ROUND, RAND, CONCAT, STRLEN, SUBSTR, UCASE, LCASE, ENCODE_FOR_URI, CONTAINS, STRSTARTS, STRENDS, STRBEFORE, STRAFTER,
  REGEX, REPLACE, YEAR, MONTH, DAY, HOURS, MINUTES, SECONDS, TIMEZONE, TZ, NOW, UUID, STRUUID, MD5, SHA1, SHA256, SHA512,
  COALESCE, IF, STRLANG, STRDT, sameTerm, isIRI, isBlank, isLiteral, isNumeric, isTriple, TRIPLE, SUBJECT, PREDICATE, OBJECT`;

const WORDS: readonly Completion[] = [
  ...KEYWORDS.split(/,\s+/).map((label) => ({ label, type: 'keyword' })),
  ...FUNCTIONS.split(/,\s+/).map((label) => ({ label, type: 'function', boost: -1 })),
];

/** Whether the last edit was a keystroke. A whole query that is pasted or filled in should not open the list. */
export const wasKeystroke = StateField.define<boolean>({
  create: () => false,
  update(value, { docChanged, changes }) {
    let inserted = 0;
    changes.iterChanges((_fromA, _toA, from, to) => {
      inserted += to - from;
    });
    return docChanged ? inserted <= 3 : value;
  },
});

/** Whether the end of the text is inside a comment or an unclosed string. */
function isInText(before: string, tokens: readonly SparqlToken[]): boolean {
  const last = tokens.at(-1);
  const lineStart = before.lastIndexOf('\n');
  const rest = before.slice(Math.max(lineStart, last ? last.from + last.text.length : 0));
  return rest.includes('#') || tokens.some(({ from, text }) => from > lineStart && (text === '"' || text === "'"));
}

export async function completeQuery(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const { from, text: typed } = context.matchBefore(/(?:<[^\s<>"]+|[?$]?[\p{L}\p{N}_:-]*)/u) ?? { from: pos, text: '' };
  if (!explicit && (typed === '' || typed === 'a' || /^[\d-]/.test(typed) || !state.field(wasKeystroke))) return null;
  const query = state.doc.toString();
  const tokens = tokenize(query.slice(0, from));
  if (isInText(query.slice(0, from), tokens) || query[from - 1] === '@') return null;

  if (/^[?$]/.test(typed)) {
    const others = tokenize(query).filter((token) => token.kind === 'variable' && token.from !== from);
    const names = new Set(others.map(({ text }) => text));
    return names.has(typed) ? null : { from, options: Array.from(names, (label) => ({ label, type: 'variable' })) };
  }

  const prefixes = Object.entries(useDocument.getState().status?.prefixes ?? {});
  if (tokens.at(-1)?.text.toUpperCase() === 'PREFIX') {
    return { from, options: prefixes.map(([prefix, iri]) => ({ label: `${prefix}: <${iri}>`, type: 'namespace' })) };
  }
  const role = roleAt(tokens, tokens.length);
  const isName = /[:<]/.test(typed);
  const terms = role === 'node' && !isName ? [] : await worker.sparql.suggest(query, typed, role);
  const options: Completion[] = terms.map(({ text, label, description, inDocument }) => ({
    label: text,
    detail: label,
    info: description,
    type: role === 'predicate' ? 'property' : role === 'class' ? 'class' : 'constant',
    boost: inDocument ? 20 : -20,
  }));
  if (!isName) {
    options.push(
      ...prefixes.map(([prefix, iri]) => ({ label: `${prefix}:`, detail: iri, type: 'namespace', boost: -2 })),
    );
    if (role !== 'class' && role !== 'datatype')
      options.push(...WORDS.filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase())));
  }
  // With the word complete, Enter must start a new line.
  if (
    !explicit &&
    options.some(({ label, type }) => type !== 'namespace' && label.toLowerCase() === typed.toLowerCase())
  )
    return null;
  return { from, options };
}
