import { redact } from '../../net/connection.ts';
import { readJson, request } from '../../net/http.ts';
import { fault } from '../../net/http-faults.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Quad } from '../../rdf/terms.ts';
import { hasCode, Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import type { Backend, BackendContext } from './backend.ts';
import { readFilters } from './filters.ts';
import { describedAt, fact, fillTemplate, firstOn, labelFact, NO_HITS, PAGE_SIZE, withParameters } from './hits.ts';
import { wordsOf } from './keywords.ts';
import type { OptionsOf } from './options.ts';

const GN = 'http://www.geonames.org/ontology#';
const WGS = 'http://www.w3.org/2003/01/geo/wgs84_pos#';
/** The free service gives no row beyond this one. */
const LAST_ROW = 5000;
/** Each label costs the user a credit. */
const MOST_LABELS = 6;

const text = z.coerce.string().optional();
const placeSchema = z.object({
  geonameId: z.number(),
  name: z.string(),
  toponymName: text,
  fcodeName: text,
  adminName1: text,
  adminId1: text,
  countryName: text,
  countryId: text,
  countryCode: text,
  population: text,
  lat: text,
  lng: text,
});
const searchSchema = z.object({ totalResultsCount: z.number(), geonames: z.array(placeSchema) });
const failure = z.object({ status: z.object({ message: z.string(), value: z.number() }) });

const iriOf = (id: string | number): string => `https://sws.geonames.org/${id}/`;
const idOf = (iri: string): string | undefined => /^https?:\/\/sws\.geonames\.org\/(\d+)\/?$/.exec(iri)?.[1];

function nextStep(code: number): string {
  if (code === 10)
    return 'Check your username under Settings, Connections, and enable web services in your GeoNames account.';
  if (code >= 18 && code <= 20) return 'Your account’s credits are used up for now. Try again later.';
  return code === 13 || code === 22
    ? 'The service is busy. Try again in a moment.'
    : 'Check the keywords and the preset.';
}

/** What the JSON service knows, in the terms of the place's RDF. */
function factsOfPlace(place: z.infer<typeof placeSchema>): Quad[] {
  const iri = iriOf(place.geonameId);
  const texts = {
    [`${GN}name`]: place.toponymName ?? place.name,
    [`${GN}countryCode`]: place.countryCode,
    [`${GN}population`]: place.population === '0' ? undefined : place.population,
    [`${WGS}lat`]: place.lat,
    [`${WGS}long`]: place.lng,
  };
  const parents = { [`${GN}parentCountry`]: place.countryId, [`${GN}parentADM1`]: place.adminId1 };
  return [
    fact(iri, RDF_TYPE, factory.namedNode(`${GN}Feature`)),
    ...Object.entries(texts).flatMap(([name, value]) => (value ? [fact(iri, name, factory.literal(value))] : [])),
    ...Object.entries(parents).flatMap(([name, id]) =>
      id && iriOf(id) !== iri ? [fact(iri, name, factory.namedNode(iriOf(id)))] : [],
    ),
  ];
}

export async function geonamesBackend(options: OptionsOf<'geonames'>, context: BackendContext): Promise<Backend> {
  const { onProgress } = context;
  const filters = readFilters(context.filters, 'GeoNames', ['country', 'featureClass', 'featureCode']).flatMap(
    ({ name, values }) => values.map((value) => [name, value] as const),
  );
  const connection = await context.connection(options.url);
  const language = (tags: readonly string[]): string => tags.find((tag) => tag !== '*')?.split('-', 1)[0] ?? 'en';

  async function call<T extends object>(
    service: string,
    parameters: Iterable<readonly [string, string | number]>,
    schema: z.ZodType<T>,
    signal: AbortSignal,
  ): Promise<T> {
    if (connection.credentials?.type !== 'parameter') {
      const hint = 'Register at geonames.org, which is free, then add “GeoNames account” under Settings, Connections.';
      throw new Problem('GeoNames needs your own username.', { code: 'no-account', hint });
    }
    const address = withParameters(`${options.url.replace(/\/$/, '')}/${service}`, parameters);
    // Its errors come with status 200 as well as with 401.
    const reply = await request(address, { connection, signal, onProgress, anyStatus: true });
    const json = await readJson(reply, z.union([failure, schema]));
    if (!('status' in json)) return json;
    const said = redact(json.status.message, connection.credentials);
    throw fault('bad-reply', `GeoNames reports an error: “${said}”.`, nextStep(json.status.value));
  }

  const getPlace = (geonameId: string, signal: AbortSignal): Promise<z.infer<typeof placeSchema>> =>
    call('getJSON', Object.entries({ geonameId, lang: language(context.languages) }), placeSchema, signal);

  return {
    async search({ keywords, page, languages }, signal) {
      const q = wordsOf(keywords).join(' ');
      if (!q) return NO_HITS;
      const parameters = Object.entries({ q, maxRows: PAGE_SIZE, startRow: firstOn(page), lang: language(languages) });
      const reply = await call('searchJSON', [...parameters, ...filters], searchSchema, signal);
      const hits = reply.geonames.map(({ geonameId, name, fcodeName, adminName1, countryName }) => ({
        iri: iriOf(geonameId),
        label: name,
        description: [adminName1, countryName].filter(Boolean).join(', ') || undefined,
        types: fcodeName ? [fcodeName] : [],
      }));
      const total = reply.totalResultsCount;
      return { hits, total, hasMore: page * PAGE_SIZE < Math.min(total, LAST_ROW) };
    },

    async describe({ iri }, signal) {
      const id = idOf(iri) ?? '';
      try {
        return await describedAt(iri, fillTemplate(options.dataUrl, id), { signal, onProgress });
      } catch (error) {
        // The RDF host may refuse a page, or be over its own quota.
        if (!(error instanceof Problem) || hasCode(error, 'offline')) throw error;
        return factsOfPlace(await getPlace(id, signal));
      }
    },

    async labels(iris, signal) {
      const found: Quad[] = [];
      for (const iri of iris.filter(idOf).slice(0, MOST_LABELS)) {
        found.push(labelFact(iri, (await getPlace(idOf(iri) ?? '', signal)).name));
      }
      return found;
    },
  };
}
