import { DEFAULT_GRAPH, type TermId } from '../../document/term-id.ts';
import { namespacePart, readableName } from '../analysis/names.ts';
import { wordsOf } from '../analysis/words.ts';
import type { EntityOrigin } from '../request.ts';
import type { Corpus } from '../segments/corpus.ts';
import { iriToken } from '../segments/lexicon.ts';
import type { Feature, Shapes } from '../segments/shapes.ts';
import { type PrefixLookup, readRange } from './lexer.ts';
import type { FilterSyntax, SearchFilter } from './parse-filter.ts';
import { boolQuery, type FilterQuery, nothing, type Query } from './query.ts';
import { rangeTest } from './ranges.ts';
import { phraseQuery } from './rewrite-leaves.ts';

export interface FilterContext {
  readonly corpus: Corpus;
  readonly namespaceOf: PrefixLookup;
  readonly originOf?: (entity: TermId) => EntityOrigin | undefined;
}

const DAY = 86_400_000;
const RECENT_DAYS: ReadonlyMap<string, number> = new Map([
  ['last_week', 7],
  ['last_month', 31],
  ['last_year', 366],
]);
const EMBEDDED_FORMAT = /rdfa|microdata|html/;

/** Vocabularies such as schema.org are in use under both http and https. */
const comparable = (iri: string): string => iri.toLowerCase().replace(/^https:/, 'http:');
const withoutSeparator = (namespace: string): string => comparable(namespace).replace(/[/#]$/, '');
const formatKey = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

function remembered<Key>(test: (key: Key) => boolean): (key: Key) => boolean {
  const answers = new Map<Key, boolean>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, test(key));
    return answers.get(key) === true;
  };
}

function onShapes(accepts: (shapes: Shapes, shape: number) => boolean): FilterQuery['testFor'] {
  return ({ data: { shapes, shapeOf } }) => {
    const verdicts = new Int8Array(shapes.count);
    return (doc) => {
      const shape = shapeOf[doc];
      if (verdicts[shape] === 0) verdicts[shape] = accepts(shapes, shape) ? 1 : -1;
      return verdicts[shape] === 1;
    };
  };
}

function onTerms(features: Feature[], corpus: Corpus, accepts: (iri: string) => boolean): FilterQuery['testFor'] {
  const isAccepted = remembered((term: TermId) =>
    accepts(term === DEFAULT_GRAPH ? 'default' : corpus.graph.terms.key(term)),
  );
  return onShapes((shapes, shape) => features.some((feature) => shapes.termsOf(shape, feature).some(isAccepted)));
}

function onOrigins({ originOf }: FilterContext, accepts: (origin: EntityOrigin) => boolean): FilterQuery['testFor'] {
  const isAccepted = remembered(accepts);
  return ({ data: { subjects } }) =>
    (doc) => {
      const origin = originOf?.(subjects[doc]);
      return origin !== undefined && isAccepted(origin);
    };
}

/** An IRI, a prefixed name or a local name. */
function namedBy(value: string, namespaceOf: PrefixLookup): (iri: string) => boolean {
  const colon = value.indexOf(':');
  if (colon < 0) return (iri) => readableName(iri).toLowerCase() === value.toLowerCase();
  const namespace = namespaceOf(value.slice(0, colon)) ?? namespaceOf(value.slice(0, colon).toLowerCase());
  const spellings = [value, ...(namespace ? [namespace + value.slice(colon + 1)] : [])].map(comparable);
  return (iri) => spellings.includes(comparable(iri));
}

/** A namespace, its prefix, or one of the parts of its address. */
function inOntology(value: string, namespaceOf: PrefixLookup): (iri: string) => boolean {
  const prefix = value.replace(/:$/, '');
  const wanted = withoutSeparator(namespaceOf(prefix) ?? namespaceOf(prefix.toLowerCase()) ?? value);
  return (iri) => {
    const namespace = withoutSeparator(namespacePart(iri));
    return namespace === wanted || namespace.split('/').includes(wanted);
  };
}

function dated(filter: SearchFilter): (date: number) => boolean {
  const value = filter.value.toLowerCase();
  const days = RECENT_DAYS.get(value);
  const since = value === 'today' ? new Date().setHours(0, 0, 0, 0) : days && Date.now() - days * DAY;
  if (since) return (date) => date >= since;
  const period = { kind: 'range', from: filter.value, to: filter.value, includesFrom: true, includesTo: true } as const;
  return rangeTest(readRange(filter.value) ?? period, 'date', filter);
}

function testOf(filter: SearchFilter, context: FilterContext): FilterQuery['testFor'] {
  const { field, value } = filter;
  const { corpus, namespaceOf } = context;
  switch (field) {
    case 'class':
    case 'predicate':
    case 'graph':
      return onTerms([field], corpus, namedBy(value, namespaceOf));
    case 'ontology':
      return onTerms(['class', 'predicate'], corpus, inOntology(value, namespaceOf));
    case 'domain': {
      const labels = `.${value.toLowerCase().replace(/^\w+:\/\/|\/.*$/g, '')}.`;
      return onShapes(({ hosts }, shape) => `.${hosts[shape]}.`.includes(labels));
    }
    case 'format': {
      const wanted = formatKey(value);
      const isWanted = (key: string): boolean => key === wanted || (wanted === 'rdf' && !EMBEDDED_FORMAT.test(key));
      return onOrigins(context, ({ formats }) => formats.map(formatKey).some(isWanted));
    }
    default: {
      const isInPeriod = dated(filter);
      return onOrigins(context, ({ date }) => date !== undefined && isInPeriod(date));
    }
  }
}

function filterQuery(filter: SearchFilter, context: FilterContext): Query {
  const { field, value } = filter;
  if (field !== 'label') return { kind: 'filter', text: `${field}:${value}`, testFor: testOf(filter, context) };
  const { corpus } = context;
  const tokens = corpus.kinds.labelPredicates.map(iriToken);
  const predicate: Query = { kind: 'set', name: 'Wildcard', text: 'label', tokens, boost: 0 };
  return {
    kind: 'twig',
    predicate,
    values: [phraseQuery(wordsOf(value), corpus, 0) ?? nothing()],
    isDeep: false,
  };
}

/** Binds one parsed `fq` to a collection. Throws a `QueryError`. */
export function rewriteFilter(syntax: FilterSyntax, context: FilterContext): Query {
  if ('field' in syntax) return filterQuery(syntax, context);
  const [must, should, not] = [syntax.must, syntax.should, syntax.not].map((parts) =>
    parts?.map((part) => rewriteFilter(part, context)),
  );
  return boolQuery({ must, should, not });
}
