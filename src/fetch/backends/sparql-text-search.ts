import { sparqlIri, sparqlString } from '../../stores/protocol/sparql-text.ts';
import { allWords } from './keywords.ts';
import type { OptionsOf } from './options.ts';

export interface TextSearch {
  readonly words: readonly string[];
  /** The predicates to search, as the preset names them. Empty when it names none. */
  readonly predicates: readonly string[];
  /** The pattern that binds `?s` and its `?label`. */
  readonly labelled: string;
}

/** A pattern that binds `?s`, `?label`, and `?weight` where the engine scores. Virtuoso reserves `?score`. */
type Dialect = (search: TextSearch) => string;

const QLEVER = 'http://qlever.cs.uni-freiburg.de/builtin-functions/';

export const DIALECTS: Readonly<Record<OptionsOf<'sparql'>['textSearch'], Dialect>> = {
  portable({ words, labelled }) {
    const tests = words.map((word) => `CONTAINS(LCASE(STR(?label)), ${sparqlString(word.toLowerCase())})`);
    return `${labelled} FILTER(${tests.join(' && ')})`;
  },

  virtuoso: ({ words, labelled }) =>
    `${labelled} ?label <bif:contains> ${sparqlString(allWords(words))} OPTION (SCORE ?weight) .`,

  // With no predicate, Jena searches the index's default field. It would apply a limit before the class filter.
  jena({ words, predicates, labelled }) {
    const query = [...predicates.map(sparqlIri), sparqlString(allWords(words))].join(' ');
    return `(?s ?weight) <http://jena.apache.org/text#query> (${query}) . ${labelled}`;
  },

  // An index built from literals has each literal as an entity of its own text, and splits at all punctuation.
  qlever({ words, labelled }) {
    const plain = words.join(' ').replace(/['’.]/g, ' ').toLowerCase();
    return `?text <${QLEVER}contains-word> ${sparqlString(plain)} ; <${QLEVER}contains-entity> ?label . ${labelled}`;
  },

  graphdb: ({ words, labelled }) =>
    `?label <http://www.ontotext.com/fts> (${sparqlString(allWords(words))} "*") . ${labelled}`,
};
