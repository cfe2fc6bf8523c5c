import { webAddress } from '../../net/connection.ts';
import { z } from '../../text/schema.ts';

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

/**
 * The `backend` part of a preset. The preset editor builds its form from this, so keep each option a string, number,
 * boolean, enum or list of strings, with a title and a description. The build reads it too, in Node.
 */
export const backendSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('library') }).meta({ title: 'Offline library' }),
  wikidata.meta({ title: 'Wikidata' }),
  dbpedia.meta({ title: 'DBpedia Lookup' }),
  geonames.meta({ title: 'GeoNames' }),
  reconciliation.meta({ title: 'Reconciliation service' }),
  sparql.meta({ title: 'SPARQL endpoint' }),
  opensearch.meta({ title: 'OpenSearch or Elasticsearch' }),
  sindice.meta({ title: 'Sindice v3' }),
]);
export type BackendOptions = z.infer<typeof backendSchema>;
export type OptionsOf<Type extends BackendOptions['type']> = Extract<BackendOptions, { type: Type }>;
