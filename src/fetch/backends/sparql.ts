import { DESCRIPTION_PREDICATES, LABEL_PREDICATES, RDF_TYPE } from '../../rdf/namespaces.ts';
import type { Literal, Quad } from '../../rdf/terms.ts';
import { bySubject } from '../../resources/description.ts';
import { select } from '../../stores/protocol/sparql-client.ts';
import { sparqlIri } from '../../stores/protocol/sparql-text.ts';
import { presetIri } from '../presets/preset.ts';
import type { Backend, BackendContext, Hit } from './backend.ts';
import { readFilters } from './filters.ts';
import { bestLiteral, firstOn, labelFact, NO_HITS, PAGE_SIZE } from './hits.ts';
import { wordsOf } from './keywords.ts';
import type { OptionsOf } from './options.ts';
import { describeInStore, textsInStore } from './sparql-lookup.ts';
import { DIALECTS } from './sparql-text-search.ts';

export async function sparqlBackend(options: OptionsOf<'sparql'>, context: BackendContext): Promise<Backend> {
  const { onProgress } = context;
  const iriOf = (name: string): string => presetIri(name, context.prefixes);
  const graph = options.graph && iriOf(options.graph);
  const predicates = options.labels.map(iriOf);
  const naming = predicates.length > 0 ? predicates : LABEL_PREDICATES;
  const classes = readFilters(context.filters, 'A SPARQL endpoint', ['class']).map(({ values }) =>
    values.map((name) => `{ ?s a ${sparqlIri(iriOf(name))} }`).join(' UNION '),
  );
  const connection = await context.connection(options.url, 'sparql');
  const store = { connection, graph };

  /** Best score first; among equals, the shortest label is the closest match. */
  function searchQuery(words: readonly string[], page: number): string {
    const labelled = `VALUES ?naming { ${naming.map(sparqlIri).join(' ')} } ?s ?naming ?label .`;
    const matching = DIALECTS[options.textSearch]({ words, predicates, labelled });
    const pattern = [matching, ...classes, 'FILTER(isIRI(?s))'].join('\n');
    const hasScore = options.textSearch === 'virtuoso' || options.textSearch === 'jena';
    // Jena's text index sees a named graph only through GRAPH, and QLever's only outside it.
    const [from, where] = !graph
      ? ['', pattern]
      : options.textSearch === 'jena'
        ? ['', `GRAPH ${sparqlIri(graph)} { ${pattern} }`]
        : [`FROM ${sparqlIri(graph)} `, pattern];
    return `SELECT ?s (SAMPLE(?label) AS ?name) (MIN(STRLEN(STR(?label))) AS ?length)${hasScore ? ' (MAX(?weight) AS ?rank)' : ''}
${from}WHERE { ${where} }
GROUP BY ?s ORDER BY ${hasScore ? 'DESC(?rank) ' : ''}?length ?s LIMIT ${PAGE_SIZE + 1} OFFSET ${firstOn(page)}`;
  }

  function hitOf(iri: string, name: string, facts: readonly Quad[], languages: readonly string[]): Hit {
    const objects = (among: readonly string[]): Quad['object'][] =>
      among.flatMap((wanted) =>
        facts.filter(({ predicate }) => predicate.value === wanted).map(({ object }) => object),
      );
    const text = (among: readonly string[]): string | undefined =>
      bestLiteral(
        objects(among).filter((term): term is Literal => term.termType === 'Literal'),
        languages,
      )?.value;
    const types = objects([RDF_TYPE]).map(({ value }) => value);
    return { iri, label: text(naming) ?? name, description: text(DESCRIPTION_PREDICATES), types };
  }

  return {
    async search({ keywords, page, languages }, signal) {
      const words = wordsOf(keywords);
      if (words.length === 0) return NO_HITS;
      const { rows, incomplete } = await select(connection, searchQuery(words, page), { signal, onProgress });
      const names = new Map(
        rows.slice(0, PAGE_SIZE).flatMap(({ s, name }) => (s ? [[s.value, name?.value ?? s.value]] : [])),
      );
      const wanted = [...new Set([...naming, ...DESCRIPTION_PREDICATES, RDF_TYPE])];
      const facts = bySubject(await textsInStore(store, [...names.keys()], wanted, languages, { signal, onProgress }));
      const hits = Array.from(names, ([iri, name]) => hitOf(iri, name, facts.get(iri) ?? [], languages));
      return { hits, hasMore: rows.length > PAGE_SIZE, notice: incomplete };
    },

    describe: ({ iri }, signal) => describeInStore(store, iri, { signal, onProgress }),

    async labels(iris, signal) {
      const wanted = [...new Set([...naming, ...LABEL_PREDICATES])];
      const found = await textsInStore(store, iris, wanted, context.languages, { signal, onProgress });
      return found.flatMap(({ subject, object }) =>
        object.termType === 'Literal' ? [labelFact(subject.value, object.value, object.language)] : [],
      );
    },
  };
}
