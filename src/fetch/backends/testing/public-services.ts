import { Store } from 'oxigraph';
import { send, startServer } from '../../../net/testing/loopback.ts';
import { answerSparql } from '../../../stores/testing/answer-sparql.ts';
import { AUTHORITY_ROUTES } from './authority-data.ts';
import { AMSTERDAM_RDF, DBPEDIA, GEONAMES, GND, PREFIXES, WIKIDATA } from './service-data.ts';

const json = (value) => [200, 'application/json', JSON.stringify(value)];
const turtle = (text) =>
  text ? [200, 'text/turtle', PREFIXES + text] : [404, 'text/html', '<title>Not Found</title>'];
const matches = (text, words) => words.split(/\s+/).every((word) => text.toLowerCase().includes(word.toLowerCase()));

function mediaWiki(parameters) {
  const named = (words) =>
    Object.entries(WIKIDATA).filter(([, { labels }]) => matches(Object.values(labels).join(), words));
  if (parameters.get('action') === 'wbsearchentities') {
    const search = named(parameters.get('search')).map(([id, { labels }]) => ({ id, label: labels.en ?? labels.mul }));
    return json({ search, success: 1 });
  }
  if (parameters.get('action') === 'query') {
    const [words, ...filters] = parameters.get('srsearch').split(' haswbstatement:');
    const holds = (facts, statement) => `${facts} `.includes(`wdt:${statement.replace('=', ' wd:')} `);
    const search = named(words)
      .filter(([, { facts }]) => filters.every((filter) => filter.split('|').some((one) => holds(facts, one))))
      .map(([title]) => ({ ns: 0, title }));
    return json({ query: { searchinfo: { totalhits: search.length }, search } });
  }
  const languages = parameters.get('languages').split('|');
  const texts = (all = {}) =>
    Object.fromEntries(languages.filter((tag) => all[tag]).map((tag) => [tag, { language: tag, value: all[tag] }]));
  const entity = (id) =>
    WIKIDATA[id]
      ? { labels: texts(WIKIDATA[id].labels), descriptions: texts(WIKIDATA[id].descriptions) }
      : { missing: '' };
  return json({
    entities: Object.fromEntries(
      parameters
        .get('ids')
        .split('|')
        .map((id) => [id, entity(id)]),
    ),
  });
}

function entityData(parameters, id) {
  const { labels, descriptions = {}, facts, statements = '' } = WIKIDATA[id] ?? {};
  const more = parameters.get('flavor') === 'dump' ? statements : '';
  const said = (predicate, texts) => Object.entries(texts).map(([tag, text]) => `${predicate} "${text}"@${tag} ; `);
  return turtle(
    facts &&
      `wd:${id} ${[...said('rdfs:label', labels), ...said('schema:description', descriptions)].join('')}${facts} ; ${more} .`,
  );
}

function lookup(parameters, store) {
  const rows = store.query(`SELECT ?s ?label { ?s a <http://dbpedia.org/ontology/${parameters.get('typeName')}> ;
    <http://www.w3.org/2000/01/rdf-schema#label> ?label FILTER(LANG(?label) = "en") }`);
  const docs = rows
    .filter((row) => matches(row.get('label').value, parameters.get('query')))
    .map((row) => ({ resource: [row.get('s').value], label: [row.get('label').value.replace(/\w+/, '<B>$&</B>')] }));
  return json({ docs });
}

function geoNames(service, parameters) {
  if (parameters.get('username') !== 'tester') return json({ status: { message: 'user does not exist.', value: 10 } });
  if (service === 'getJSON')
    return json(GEONAMES.find(({ geonameId }) => `${geonameId}` === parameters.get('geonameId')));
  const geonames = GEONAMES.filter(({ name }) => matches(name, parameters.get('q')));
  return json({ totalResultsCount: geonames.length, geonames });
}

function reconcile(parameters) {
  if (!parameters.has('queries'))
    return json({ versions: ['0.2'], name: 'GND', identifierSpace: 'https://d-nb.info/gnd/' });
  const answer = ({ query, type }) => ({
    result: Object.entries(GND)
      .filter(([, record]) => matches(record.name, query) && (!type || record.type === type))
      .map(([id, record]) => ({ id, name: record.name, type: [{ id: record.type, name: record.type }], score: 9 })),
  });
  const queries = Object.entries(JSON.parse(parameters.get('queries')));
  return json(Object.fromEntries(queries.map(([key, query]) => [key, answer(query)])));
}

/**
 * Stands in for the public services, each under a folder of its own. `override(pattern, reply)` answers the addresses
 * that match with `[status, type, body, headers?]`, or by `reply(response)`.
 */
export async function startPublicServices() {
  const store = new Store();
  store.load(PREFIXES + DBPEDIA, { format: 'text/turtle' });
  const sindice = () => ({
    totalResults: 1,
    entries: [{ link: `${server.url}/people/melville`, title: [{ value: 'Herman Melville' }] }],
  });
  const routes = [
    [/^\/wikidata\/w\/api\.php$/, mediaWiki],
    [/^\/wikidata\/wiki\/Special:EntityData\/(\w+)\.ttl$/, entityData],
    [/^\/dbpedia\/lookup$/, (parameters) => lookup(parameters, store)],
    [/^\/dbpedia\/sparql$/, (parameters) => answerSparql(store, parameters)],
    [/^\/dbpedia\/data\//, () => turtle(DBPEDIA)],
    [/^\/geonames\/(\w+JSON)$/, (parameters, service) => geoNames(service, parameters)],
    [/^\/geonames\/2759794\/about\.rdf$/, () => [200, 'application/rdf+xml', AMSTERDAM_RDF]],
    [/^\/gnd\/reconcile\/$/, reconcile],
    [/^\/gnd\/([\d-]+)\.ttl$/, (_, id) => turtle(GND[id] && `gnd:${id} a gndo:${GND[id].type} ; ${GND[id].facts} .`)],
    [/^\/sindice$/, () => json(sindice())],
    [/^\/people\/melville$/, () => turtle('<> schema:mainEntity <#me> . <#me> schema:name "Herman Melville" .')],
    ...AUTHORITY_ROUTES,
    [/./, () => turtle()],
  ];
  const overrides = [];
  const server = await startServer((_, response, url) => {
    const forced = overrides.findLast(([pattern]) => pattern.test(url.pathname + url.search))?.[1];
    if (typeof forced === 'function') return forced(response);
    const [pattern, answer] = routes.find(([path]) => path.test(url.pathname));
    const parameters = new URLSearchParams(server.seen.at(-1).body || url.search);
    send(response, ...(forced ?? answer(parameters, pattern.exec(url.pathname)[1])));
  });

  const { url } = server;
  const addresses = {
    wikidata: { url: `${url}/wikidata/w/api.php` },
    dbpedia: {
      url: `${url}/dbpedia/lookup`,
      endpoint: `${url}/dbpedia/sparql`,
      dataUrl: `${url}/dbpedia/data/{id}.ttl`,
    },
    geonames: { url: `${url}/geonames/`, dataUrl: `${url}/geonames/{id}/about.rdf` },
    reconciliation: { url: `${url}/gnd/reconcile/`, dataUrl: `${url}/gnd/{id}.ttl` },
    sindice: { url: `${url}/sindice` },
  };
  /** An authority's stand-in lies in a folder named after its host. */
  function addressesFor({ type, ...given }) {
    if (type !== 'json' && !given.url?.includes('getty')) return addresses[type];
    const here = (address) => address?.replace('https://', `${url}/`);
    return { url: here(given.url), dataUrl: here(given.dataUrl) };
  }
  return {
    ...server,
    override: (pattern, reply) => overrides.push([pattern, reply]),
    /** The preset with its service's addresses replaced by those here, and nothing else changed. */
    pointHere: (preset) => ({ ...preset, backend: { ...preset.backend, ...addressesFor(preset.backend) } }),
  };
}
