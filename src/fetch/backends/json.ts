import { primaryLanguage } from '../../document/labels.ts';
import { type RequestOptions, readJson, request } from '../../net/http.ts';
import { excerpt, fault } from '../../net/http-faults.ts';
import { isIri } from '../../rdf/iri.ts';
import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import type { Quad } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { withoutScheme } from '../presets/served-iris.ts';
import type { Backend, BackendContext, Hit } from './backend.ts';
import { readFilters } from './filters.ts';
import { describedAt, fillTemplate, NO_HITS, nothingAbout, PAGE_SIZE } from './hits.ts';
import { factsInJson } from './json-facts.ts';
import { idOfIri, iriOfId } from './json-ids.ts';
import { fillIn, hasPath, objectsAt, pathsIn, textsAt, textsFrom } from './json-path.ts';
import { allWords, wordsOf } from './keywords.ts';
import { labelsFromRecords } from './link-labels.ts';
import type { OptionsOf } from './options.ts';

const VALUES_SHOWN = 3;

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
const firstLanguage = (tags: readonly string[]): string => primaryLanguage(tags.find((tag) => tag !== '*') ?? 'en');

/** `parameter:rdftype=PersonalName`, as the end of a query string. */
function filterParameters(filters: readonly string[]): string[] {
  return readFilters(filters, 'A JSON search', ['parameter']).map(({ values }) => {
    const [, name, value] = (values.length === 1 && /^([^=]+)=(.*)$/s.exec(values[0])) || [];
    if (name) return `${encodeURIComponent(name)}=${encodeURIComponent(value)}`;
    throw new Problem(`“${values.join(' OR ')}” is not one parameter.`, { hint: 'Write parameter:name=value.' });
  });
}

/** Any service that takes a search in its address and answers in JSON. The preset says where everything is. */
export async function jsonBackend(options: OptionsOf<'json'>, context: BackendContext): Promise<Backend> {
  const { url, dataUrl, facts, pageSize = PAGE_SIZE } = options;
  const { host } = new URL(url);
  const parameters = filterParameters(context.filters);
  const hasPages = pathsIn(url).some((name) => ['offset', 'page', 'pageIndex'].includes(name));
  const connection = await context.connection(url.replace(/[?{].*/s, ''));

  function within(signal: AbortSignal, accept: string | undefined): RequestOptions {
    return { connection, signal, onProgress: context.onProgress, headers: accept ? { Accept: accept } : undefined };
  }

  /** The objects at a path of the reply. A reply without that path is an error, which many services send as status 200. */
  async function ask(address: string, path: string | undefined, given: RequestOptions): Promise<[object[], unknown]> {
    const json = await readJson(await request(address, given), z.unknown());
    if (path === undefined || hasPath(json, path)) return [objectsAt(json, path), json];
    const message = `The reply from ${new URL(address).host} has nothing at “${path}”: ${excerpt(JSON.stringify(json))}`;
    throw fault('bad-reply', message, 'Check the preset’s address and paths.');
  }

  const iriIn = (record: object): string | undefined =>
    textsAt(record, options.id).map((id) => iriOfId(options, id))[0];

  function hitOf(record: object): Hit[] {
    const iri = iriIn(record);
    if (!iri || !isIri(iri)) return [];
    const parts = options.description.map((path) =>
      [...new Set(textsAt(record, path))].slice(0, VALUES_SHOWN).join(', '),
    );
    const label = oneLine(textsFrom(record, options.label)[0] ?? iri);
    const description = oneLine(parts.filter(Boolean).join(' · ')) || undefined;
    const types = options.types ? textsAt(record, options.types) : [];
    return [{ iri, label, description, types, ...(facts && !dataUrl && { record }) }];
  }

  function dataAddress(iri: string): string | undefined {
    const id = options.iri ? idOfIri(options, iri) : iri;
    if (!dataUrl || (id === undefined && dataUrl.includes('{id}'))) return undefined;
    const values: Record<string, string> = { iri, language: firstLanguage(context.languages) };
    return fillIn(dataUrl, (name) =>
      name === 'id' ? fillTemplate('{id}', id ?? '') : encodeURIComponent(values[name]),
    );
  }

  async function describe({ iri, record }: Pick<Hit, 'iri' | 'record'>, signal: AbortSignal): Promise<Quad[]> {
    const address = dataAddress(iri);
    if (!facts) return describedAt(iri, address, within(signal, options.accept), context.follow);
    if (record) return factsInJson(iri, record, facts, context.prefixes);
    if (!address) {
      const hint = 'Search for it, or give the preset a data address and an IRI template that fit.';
      throw new Problem(`The preset cannot ask ${host} for ${iri} by its IRI.`, { hint });
    }
    const [records] = await ask(address, options.record, within(signal, options.accept ?? 'application/json'));
    // A data address may be a search too, which can answer with other records.
    const found = records.find((one) => withoutScheme(iriIn(one) ?? iri) === withoutScheme(iri));
    if (!found) throw nothingAbout(iri, address);
    return factsInJson(iri, found, facts, context.prefixes);
  }

  return {
    async search({ keywords, page, languages }, signal) {
      const words = wordsOf(keywords);
      if (words.length === 0) return NO_HITS;
      const offset = (page - 1) * pageSize;
      const values: Record<string, string | number> = {
        words: words.join(' '),
        allWords: allWords(words),
        keywords: keywords.trim().toWellFormed(),
        language: firstLanguage(languages),
        // A service with no pages is asked for all up to this one, and one more to tell whether there is another.
        limit: hasPages ? pageSize : offset + pageSize + 1,
        offset,
        page,
        pageIndex: page - 1,
      };
      const filled = fillIn(url, (name) => encodeURIComponent(values[name]));
      const address = parameters.reduce((start, next) => `${start}${start.includes('?') ? '&' : '?'}${next}`, filled);
      const [all, json] = await ask(address, options.hits, within(signal, 'application/json'));
      const records = hasPages ? all : all.slice(offset, offset + pageSize);
      const hits = records.flatMap(hitOf);
      if (records.length > 0 && hits.length === 0) {
        const message = `No result from ${host} has an IRI at “${options.id}”: ${excerpt(JSON.stringify(records[0]))}`;
        throw fault('bad-reply', message, 'Check the preset’s path of the identifier, and its IRI template.');
      }
      const total = (options.total ? textsAt(json, options.total) : []).map(Number).find(Number.isSafeInteger);
      const isFull = total === undefined ? all.length >= pageSize : all.length > 0 && offset + pageSize < total;
      const hasMore = hasPages ? isFull : all.length > offset + pageSize;
      // A record comes once for each of its names that matches.
      const distinct = hits.filter(({ iri }, at) => hits.findIndex((hit) => hit.iri === iri) === at);
      return {
        hits: distinct,
        total: page === 1 && !hasMore && total !== undefined ? distinct.length : total,
        hasMore,
      };
    },

    describe,

    async labels(iris, signal) {
      const own = facts && !dataUrl ? [] : iris.filter((iri) => idOfIri(options, iri));
      return labelsFromRecords(own, LABEL_PREDICATES, (iri) => describe({ iri }, signal));
    },
  };
}
