import { type Completion, complete } from '../../document/edit/completion.ts';
import { termText } from '../../rdf/term-text.ts';
import { parseQuery, SyntaxProblem } from '../../sparql/parse.ts';
import { queryPrefixes } from '../../sparql/query-prefixes.ts';
import { declaredPrefixes, tokenize } from '../../sparql/query-text.ts';
import type { Role } from '../../sparql/token-roles.ts';
import { vocabularyInUse } from '../../sparql/vocabulary-in-use.ts';
import { Problem } from '../../task/problem.ts';
import { vocabulary } from '../edit/vocabulary.ts';
import type { Caller } from '../tab.ts';
import { plan, type QueryRequest } from './sparql-run.ts';

/** Something to mark in the editor. */
export interface Remark {
  readonly from: number;
  readonly to: number;
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

/** What is wrong with a query, and what looks ruinous in its plan. It runs nothing. */
export async function check({ workspace }: Caller, request: QueryRequest): Promise<Remark[]> {
  const { text, connection } = request;
  const tokens = tokenize(text);
  if (tokens.length === 0) return [];
  const keyword = tokens.find(({ kind, text }) => kind === 'word' && !/^(?:prefix|base)$/i.test(text)) ?? tokens[0];
  const whole = { from: keyword.from, to: keyword.from + keyword.text.length };
  try {
    if (connection === undefined && workspace) {
      const { warnings } = await plan(workspace, request, new AbortController().signal);
      return warnings.map((message) => ({ ...whole, severity: 'warning', message }));
    }
    // An endpoint has a base of its own, so any will do here.
    parseQuery(text, { prefixes: queryPrefixes(workspace?.document.prefixes), base: 'http://base.invalid/' });
    return [];
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.details.code === 'stopped') return [];
    const { from, to } = error instanceof SyntaxProblem ? error : whole;
    const message = [error.message, error.details.hint].filter(Boolean).join(' ');
    if (connection === undefined) return [{ from, to, severity: 'error', message }];
    return [{ from, to, severity: 'warning', message: `${message} The endpoint may accept it all the same.` }];
  }
}

/** Terms for a place in the query, spelt with the prefixes that work there. */
export async function suggest({ workspace }: Caller, query: string, typed: string, role: Role): Promise<Completion[]> {
  if (!workspace) return [];
  const { document, languages } = workspace;
  const { graph } = document;
  const own = declaredPrefixes(tokenize(query));
  const prefixes = { ...own, ...queryPrefixes(document.prefixes), ...own };
  const known = await vocabulary().catch((error) => {
    console.error('Only the document’s own terms are offered.', error);
    return new Map();
  });
  const matching = complete(
    { graph, prefixes, languages, vocabulary: known },
    typed,
    role === 'node' ? 'object' : role,
  );
  if (role !== 'predicate' && role !== 'class') return matching.filter(({ text }) => !text.startsWith('_:'));
  const inUse = vocabularyInUse(graph, role).map((term) => ({
    text: termText(term, prefixes),
    label: workspace.labelOf(term),
    description: known.get(term.value)?.description,
    inDocument: true,
  }));
  return [
    ...inUse,
    ...matching.filter(({ inDocument, text }) => !inDocument && !inUse.some((used) => used.text === text)),
  ];
}
