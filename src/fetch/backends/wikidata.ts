import { primaryLanguage } from '../../document/labels.ts';
import { RDFS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { Literal, Quad } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { successorOf } from '../dereferencing/replaced.ts';
import type { Backend, BackendContext, BackendRequest, HitPage } from './backend.ts';
import { readFilters } from './filters.ts';
import { bestLiteral, describedAt, firstOn, labelFact, NO_HITS, PAGE_SIZE } from './hits.ts';
import { wordsOf } from './keywords.ts';
import type { OptionsOf } from './options.ts';
import { ALL_LANGUAGES, callWiki, tagsFor, textsOf } from './wikidata-api.ts';

const labelSearch = z.object({
  search: z.array(z.object({ id: z.string(), label: z.string().optional(), description: z.string().optional() })),
  'search-continue': z.number().optional(),
});
const textSearch = z.object({
  query: z.object({
    searchinfo: z.object({ totalhits: z.number() }),
    search: z.array(z.object({ title: z.string() })),
  }),
});

/** `class:wd:Q5` and `statement:(P1566 OR P31=Q515)`, as the search engine's own keywords. */
function statementKeywords(filters: readonly string[]): string[] {
  return readFilters(filters, 'Wikidata', ['class', 'statement']).map(({ name, values }) => {
    const statements = values.map((value) => (name === 'class' ? `P31=${localName(value)}` : value));
    const bad = statements.find(
      (statement) => !(name === 'class' ? /^P31=Q\d+$/ : /^P\d+(=[\w.-]+)?$/).test(statement),
    );
    if (bad)
      throw new Problem(`“${bad}” is not a Wikidata statement.`, { hint: 'Write class:Q5 or statement:P17=Q55.' });
    return `haswbstatement:${statements.join('|')}`;
  });
}

export async function wikidataBackend(options: OptionsOf<'wikidata'>, context: BackendContext): Promise<Backend> {
  const { url, entities, namespace } = options;
  const { onProgress } = context;
  const statements = statementKeywords(context.filters);
  const connection = await context.connection(url);
  const tags = tagsFor(context.languages);

  async function searchLabels({ keywords, page, languages }: BackendRequest, signal: AbortSignal): Promise<HitPage> {
    const [language] = tagsFor(languages);
    const paging = { limit: PAGE_SIZE, continue: firstOn(page) };
    const parameters = { action: 'wbsearchentities', search: keywords, language, uselang: language, ...paging };
    const reply = await callWiki(connection, parameters, labelSearch, { signal, onProgress });
    const hits = reply.search.map(({ id, label = id, description }) => ({
      iri: entities + id,
      label,
      description,
      types: [],
    }));
    return { hits, hasMore: reply['search-continue'] !== undefined };
  }

  /** The label search has no class filter, and this one gives no labels. */
  async function searchText({ keywords, page, languages }: BackendRequest, signal: AbortSignal): Promise<HitPage> {
    const srsearch = [...wordsOf(keywords), ...statements].join(' ');
    const [uselang] = tagsFor(languages);
    const paging = { srlimit: PAGE_SIZE, sroffset: firstOn(page) };
    const parameters = {
      action: 'query',
      list: 'search',
      srsearch,
      srnamespace: namespace,
      srprop: '',
      uselang,
      ...paging,
    };
    const { query } = await callWiki(connection, parameters, textSearch, { signal, onProgress });
    const ids = query.search.map(({ title }) => title.replace(/^.*:/, ''));
    const found = await textsOf(connection, ids, tagsFor(languages), { signal, onProgress });
    const hits = ids.map((id) => ({
      iri: entities + id,
      label: bestLiteral(found.get(id)?.labels ?? [], languages)?.value ?? id,
      description: bestLiteral(found.get(id)?.descriptions ?? [], languages)?.value,
      types: [],
    }));
    const total = query.searchinfo.totalhits;
    return { hits, total, hasMore: page * PAGE_SIZE < total };
  }

  /** Adds the name for all languages in the user's first language, when that has none of its own. */
  function withFallbackLabel(iri: string, quads: Quad[]): Quad[] {
    const labelIn = (tag: string): Quad | undefined =>
      quads.find(
        ({ subject, predicate, object }) =>
          subject.value === iri && predicate.value === `${RDFS}label` && (object as Literal).language === tag,
      );
    const shared = labelIn(ALL_LANGUAGES);
    const first = primaryLanguage(tags[0]);
    return shared && !labelIn(first) ? [...quads, labelFact(iri, shared.object.value, first)] : quads;
  }

  return {
    async search(search, signal) {
      if (wordsOf(search.keywords).length === 0) return NO_HITS;
      return (statements.length > 0 ? searchText : searchLabels)(search, signal);
    },

    async describe({ iri }, signal) {
      const address = new URL(`../wiki/Special:EntityData/${localName(iri)}.ttl?flavor=simple`, url).href;
      const quads = await describedAt(iri, address, { connection, signal, onProgress }, context.follow);
      return withFallbackLabel(successorOf(iri, quads) ?? iri, quads);
    },

    async labels(iris, signal) {
      const ids = iris.map(localName).filter((id, index) => /^[QP]\d+$/.test(id) && iris[index] === entities + id);
      const found = await textsOf(connection, ids, tags, { signal, onProgress });
      return [...found].flatMap(([id, { labels }]) =>
        labels.map(({ value, language }) => labelFact(entities + id, value, language)),
      );
    },
  };
}
