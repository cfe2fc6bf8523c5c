import { webAddress } from '../../net/connection.ts';
import { z } from '../../text/schema.ts';

import { isJsonPath, pathsIn } from './json-path.ts';

const described = <T extends z.ZodType>(schema: T, title: string, description: string): T =>
  schema.meta({ title, description });
const name = z.string().trim().min(1);
const template = name.includes('{id}', 'Put {id} where the identifier goes');

const wikidata = z.strictObject({
  type: z.literal('wikidata'),
  url: described(webAddress.default('https://www.wikidata.org/w/api.php'), 'Address', 'The wiki’s api.php.'),
  entities: described(
    name.default('http://www.wikidata.org/entity/'),
    'Entity namespace',
    'What stands before Q42 in an entity’s IRI. Change it for another Wikibase.',
  ),
  namespace: described(
    z.int().min(0).default(0),
    'Wiki namespace',
    'Where the items are: 120 on most other Wikibases.',
  ),
});

const dbpedia = z.strictObject({
  type: z.literal('dbpedia'),
  url: described(webAddress.default('https://lookup.dbpedia.org/api/search'), 'Address', 'The Lookup service.'),
  endpoint: described(webAddress.default('https://dbpedia.org/sparql'), 'SPARQL endpoint', 'Asked for the facts.'),
  dataUrl: described(
    template.default('https://dbpedia.org/data/{id}.ttl'),
    'Data address',
    'Asked for the facts when the endpoint fails.',
  ),
});

const geonames = z.strictObject({
  type: z.literal('geonames'),
  url: described(
    webAddress.default('https://secure.geonames.org/'),
    'Address',
    'Save your username for it under Settings, Connections.',
  ),
  dataUrl: described(template.default('https://sws.geonames.org/{id}/about.rdf'), 'Data address', 'A place’s RDF.'),
});

const reconciliation = z.strictObject({
  type: z.literal('reconciliation'),
  url: described(webAddress, 'Address', 'The service, as you would give it to OpenRefine.'),
  iri: described(template.optional(), 'IRI template', 'Makes an IRI from {id}. By default the manifest tells how.'),
  dataUrl: described(template.optional(), 'Data address', 'Where the RDF for {id} is. By default, at its IRI.'),
  dereference: described(
    z.boolean().default(true),
    'Fetch RDF',
    'Turn it off for a service that has none: the facts are then a candidate’s name and description.',
  ),
  labels: described(z.array(name).default([]), 'Label predicates', 'What names a linked entity, beside the usual.'),
  punctuation: described(
    z.boolean().optional(),
    'Send punctuation',
    'Sends the keywords as typed, not just their words. Some services then read them as a query language.',
  ),
});

const sparql = z.strictObject({
  type: z.literal('sparql'),
  url: described(webAddress, 'Address', 'The query endpoint.'),
  textSearch: described(
    z.enum(['portable', 'virtuoso', 'jena', 'qlever', 'graphdb']).default('portable'),
    'Text search',
    'Portable works everywhere but reads every label. The others need the store’s text index.',
  ),
  graph: described(name.optional(), 'Graph', 'The IRI of a named graph. By default, the default graph.'),
  labels: described(z.array(name).default([]), 'Label predicates', 'What is searched. By default, the usual labels.'),
});

const opensearch = z.strictObject({
  type: z.literal('opensearch'),
  url: described(webAddress, 'Address', 'The OpenSearch or Elasticsearch cluster.'),
  index: described(name, 'Index', 'An index, an alias or a pattern.'),
  fields: described(
    z.array(name).default(['label^3', 'description', 'text']),
    'Searched fields',
    'Each may have a boost, as in title^2. The defaults of all fields fit an index that Quadrille published.',
  ),
  iriField: described(name.default('iri'), 'IRI field', 'Holds the identifier. Without it, _id is used.'),
  iri: described(template.optional(), 'IRI template', 'Makes an IRI from {id}, when the identifier is not one.'),
  labelField: described(name.default('label'), 'Label field', 'Names a hit.'),
  descriptionField: described(name.default('description'), 'Description field', 'Describes a hit.'),
  typeField: described(name.default('types'), 'Class field', 'A keyword field, for the filter class:.'),
  vocabulary: described(
    name.optional(),
    'Field namespace',
    'Turns each other field into a predicate in this namespace, for the mapping.',
  ),
});

const sindice = z.strictObject({
  type: z.literal('sindice'),
  url: described(
    webAddress.default('http://api.sindice.com/v3/search'),
    'Address',
    'The public service is gone, so give one that speaks its protocol.',
  ),
});

const PATH_HINT = 'Write a path such as items, message.total or names[types=label].value';
const path = name.refine(isJsonPath, PATH_HINT);
const text = name.refine((given) => pathsIn(given).every(isJsonPath), `${PATH_HINT}, in braces`);
const addressWith = (needed: readonly string[], others: readonly string[]): z.ZodString => {
  const listed = (names: readonly string[]): string => names.map((one) => `{${one}}`).join(', ');
  const known = [...needed, ...others];
  return webAddress
    .refine((url) => !/^[^/]*\/\/[^/?]*\{/.test(url), 'The host cannot be a placeholder')
    .refine((url) => pathsIn(url).some((one) => needed.includes(one)), `Put in one of ${listed(needed)}`)
    .refine((url) => pathsIn(url).every((one) => known.includes(one)), `The placeholders are ${listed(known)}`);
};

const jsonFact = z
  .strictObject({
    each: path.optional().describe('Makes a value of each object at this path, where the other paths then start.'),
    text: text.optional().describe('A literal, with paths in braces.'),
    language: path.optional().describe('Where the language tag of the text is.'),
    iri: text.optional().describe('An IRI, with paths in braces.'),
    label: text.optional().describe('The name of the resource that the IRI stands for.'),
  })
  .refine((fact) => (fact.text === undefined) !== (fact.iri === undefined), 'Give either "text" or "iri"');
export type JsonFact = z.infer<typeof jsonFact>;
const jsonFacts = z.union([text, jsonFact]);

const json = z.strictObject({
  type: z.literal('json'),
  url: described(
    addressWith(['words', 'allWords', 'keywords'], ['language', 'limit', 'offset', 'page', 'pageIndex']),
    'Search address',
    'With {words} for what is typed, {limit}, and {offset} or {page}.',
  ),
  hits: described(path.optional(), 'Path of the results', 'Such as message.items. None if the reply is the list.'),
  total: described(path.optional(), 'Path of their number', 'If the service counts them.'),
  id: described(path.default('id'), 'Path of the identifier', 'Within one result, as are the next three.'),
  label: described(text.default('{label}'), 'Name of a result', 'With paths in braces: {given} {family}.'),
  description: described(z.array(path).default([]), 'Paths that describe it', 'Shown under its name.'),
  types: described(path.optional(), 'Path of its types', 'Shown beside its name.'),
  iri: described(template.optional(), 'IRI template', 'Makes an IRI from {id}, when the identifier is not one.'),
  pageSize: described(z.int().min(1).max(100).optional(), 'Results a page', 'Ten, unless the service fixes another.'),
  dataUrl: described(
    addressWith(['id', 'iri'], ['language']).optional(),
    'Data address',
    'Where the record for {id} or {iri} is. By default, RDF is asked for at its IRI.',
  ),
  accept: described(
    name.regex(/^[\x20-\x7E]+$/, 'Write a media type such as text/turtle').optional(),
    'Media type',
    'What to ask the data address for, if it is choosy.',
  ),
  record: described(path.optional(), 'Path of the record', 'Where it is in a JSON reply from the data address.'),
  facts: z
    .record(name, z.union([jsonFacts, z.array(jsonFacts)]))
    .optional()
    .describe('For a service with no RDF: from a predicate to the values that the JSON record has for it.'),
});

/**
 * The `backend` part of a preset. The preset editor builds its form from this, so keep each option a string, number,
 * boolean, enum or list of strings, with a title and a description; an object is edited only as JSON. The build reads it
 * too, in Node.
 */
export const backendSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('library') }).meta({ title: 'Offline library' }),
  wikidata.meta({ title: 'Wikidata' }),
  dbpedia.meta({ title: 'DBpedia Lookup' }),
  geonames.meta({ title: 'GeoNames' }),
  reconciliation.meta({ title: 'Reconciliation service' }),
  json.meta({ title: 'JSON search' }),
  sparql.meta({ title: 'SPARQL endpoint' }),
  opensearch.meta({ title: 'OpenSearch or Elasticsearch' }),
  sindice.meta({ title: 'Sindice v3' }),
]);
export type BackendOptions = z.infer<typeof backendSchema>;
export type OptionsOf<Type extends BackendOptions['type']> = Extract<BackendOptions, { type: Type }>;
