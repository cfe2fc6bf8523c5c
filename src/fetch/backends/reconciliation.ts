import { type RequestOptions, readJson, request } from '../../net/http.ts';
import { excerpt, fault } from '../../net/http-faults.ts';
import { locate } from '../../net/known-addresses.ts';
import { isIri } from '../../rdf/iri.ts';
import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import type { Quad } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { presetIri } from '../presets/preset.ts';
import type { Backend, BackendContext } from './backend.ts';
import { onlyClass } from './filters.ts';
import { describedAt, factsOf, fillTemplate, idIn, NO_HITS, neededFor, pageOf } from './hits.ts';
import { wordsOf } from './keywords.ts';
import { labelsFromRecords } from './link-labels.ts';
import type { OptionsOf } from './options.ts';

const manifestSchema = z.object({
  name: z.string(),
  versions: z.array(z.string()).default(['0.1']),
  identifierSpace: z.string().optional(),
  view: z.object({ url: z.string() }).optional(),
});
const candidateSchema = z.object({
  id: z.coerce.string(),
  name: z.string(),
  description: z.string().nullish(),
  type: z.array(z.union([z.string(), z.object({ id: z.string(), name: z.string().nullish() })])).nullish(),
});
const replySchema = z.union([
  z.object({ q0: z.object({ result: z.array(candidateSchema) }) }),
  z.object({ status: z.literal('error'), message: z.string(), details: z.string().optional() }),
]);

/** Some services give a link to their manual as `identifierSpace`, so it is used only if it looks like a namespace. */
function templateOf({ name, versions, identifierSpace, view }: z.infer<typeof manifestSchema>): string | undefined {
  if (!versions.includes('0.2') && !versions.includes('0.1')) {
    const hint = 'Quadrille speaks version 0.2. Ask its operator for such an address.';
    throw new Problem(`${name} speaks only version ${versions.join(', ')} of the Reconciliation API.`, { hint });
  }
  return /[/#:=]$/.test(identifierSpace ?? '') ? `${identifierSpace}{id}` : view?.url.replace('{{id}}', '{id}');
}

export async function reconciliationBackend(
  options: OptionsOf<'reconciliation'>,
  context: BackendContext,
): Promise<Backend> {
  const type = onlyClass(context.filters, 'A reconciliation service');
  const naming = [...options.labels.map((name) => presetIri(name, context.prefixes)), ...LABEL_PREDICATES];
  const connection = await context.connection(options.url);
  const { host } = new URL(options.url);
  const within = (signal: AbortSignal): RequestOptions => ({ connection, signal, onProgress: context.onProgress });
  let template = options.iri;

  async function iriTemplate(signal: AbortSignal): Promise<string> {
    template ??= templateOf(await readJson(await request(options.url, within(signal)), manifestSchema)) ?? '{id}';
    return template;
  }

  /** A manifest often names the web pages of its entities, so the publisher's own spelling is looked up. */
  function iriOf(id: string, pattern: string): string {
    const iri = /^(https?|urn):/.test(id) ? id : fillTemplate(pattern, id);
    return options.iri ? iri : locate(iri).iri;
  }

  function idOf(iri: string, pattern: string): string | undefined {
    const endings = [1, 2].map((parts) => iri.split('/').slice(-parts).join('/'));
    return idIn(iri, pattern) ?? endings.find((id) => iriOf(id, pattern) === iri);
  }

  async function fetchRdf(iri: string, signal: AbortSignal): Promise<Quad[]> {
    const id = options.dataUrl && idOf(iri, await iriTemplate(signal));
    const address = id && options.dataUrl && fillTemplate(options.dataUrl, id);
    return describedAt(iri, address, within(signal), context.follow);
  }

  return {
    async search({ keywords, page }, signal) {
      // lobid, for one, reads the text as a Lucene query, where “Faust:” names a field.
      const query = options.punctuation ? keywords.trim() : wordsOf(keywords).join(' ');
      if (!query) return NO_HITS;
      const pattern = await iriTemplate(signal);
      const body = new URLSearchParams({
        queries: JSON.stringify({ q0: { query, type, limit: neededFor(page) } }),
      });
      const sent = await request(options.url, {
        ...within(signal),
        method: 'POST',
        body,
        readOnly: true,
        anyStatus: true,
      });
      const reply = await readJson(sent, replySchema);
      if ('status' in reply) {
        const said = excerpt([reply.message, reply.details].filter(Boolean).join(': '));
        throw fault('bad-reply', `${host} reports an error: “${said}”.`, 'Check the preset’s class filter.');
      }
      const hits = reply.q0.result.map(({ id, name, description, type: types }) => ({
        iri: iriOf(id, pattern),
        label: name,
        description: description ?? undefined,
        types: (types ?? []).map((one) => (typeof one === 'string' ? one : (one.name ?? one.id))),
      }));
      const bad = hits.find(({ iri }) => !isIri(iri));
      if (bad) throw fault('bad-reply', `${host} gives no IRI for “${bad.iri}”.`, 'Give the preset an IRI template.');
      return pageOf(hits, page);
    },

    describe: async (hit, signal) => (options.dereference ? fetchRdf(hit.iri, signal) : factsOf(hit)),

    async labels(iris, signal) {
      if (!options.dereference) return [];
      const pattern = await iriTemplate(signal);
      const own = pattern === '{id}' ? [] : iris.filter((iri) => idOf(iri, pattern));
      return labelsFromRecords(own, naming, (iri) => fetchRdf(iri, signal));
    },
  };
}
