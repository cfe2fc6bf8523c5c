import { type RequestOptions, readJson, request } from '../../net/http.ts';
import { excerpt, fault } from '../../net/http-faults.ts';
import { isIri } from '../../rdf/iri.ts';
import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import type { Quad } from '../../rdf/terms.ts';
import { hasCode, Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { presetIri } from '../presets/preset.ts';
import type { Backend, BackendContext } from './backend.ts';
import { onlyClass } from './filters.ts';
import { describedAt, factsOf, fillTemplate, idIn, labelFact, NO_HITS, neededFor, pageOf } from './hits.ts';
import type { OptionsOf } from './options.ts';

/** Each label costs a request. */
const MOST_LABELS = 24;
const LABELS_AT_ONCE = 3;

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
  const naming = new Set([...options.labels.map((name) => presetIri(name, context.prefixes)), ...LABEL_PREDICATES]);
  const connection = await context.connection(options.url);
  const { host } = new URL(options.url);
  const within = (signal: AbortSignal): RequestOptions => ({ connection, signal, onProgress: context.onProgress });
  let template = options.iri;

  async function iriTemplate(signal: AbortSignal): Promise<string> {
    template ??= templateOf(await readJson(await request(options.url, within(signal)), manifestSchema)) ?? '{id}';
    return template;
  }

  async function fetchRdf(iri: string, signal: AbortSignal): Promise<Quad[]> {
    const id = options.dataUrl && idIn(iri, await iriTemplate(signal));
    return describedAt(iri, id && options.dataUrl && fillTemplate(options.dataUrl, id), within(signal));
  }

  async function labelsOf(iri: string, signal: AbortSignal): Promise<Quad[]> {
    const quads = await fetchRdf(iri, signal).catch((error: unknown) => {
      // A link to a record that is gone has no label.
      if (hasCode(error, 'http-404', 'http-410')) return [];
      throw error;
    });
    return quads.flatMap(({ subject, predicate, object }) =>
      subject.value === iri && naming.has(predicate.value) && object.termType === 'Literal'
        ? [labelFact(iri, object.value, object.language)]
        : [],
    );
  }

  return {
    async search({ keywords, page }, signal) {
      if (keywords.trim() === '') return NO_HITS;
      const pattern = await iriTemplate(signal);
      const body = new URLSearchParams({
        queries: JSON.stringify({ q0: { query: keywords.trim(), type, limit: neededFor(page) } }),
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
        iri: /^(https?|urn):/.test(id) ? id : fillTemplate(pattern, id),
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
      const own = pattern === '{id}' ? [] : iris.filter((iri) => idIn(iri, pattern)).slice(0, MOST_LABELS);
      const found: Quad[] = [];
      for (let start = 0; start < own.length; start += LABELS_AT_ONCE) {
        const batch = own.slice(start, start + LABELS_AT_ONCE);
        found.push(...(await Promise.all(batch.map((iri) => labelsOf(iri, signal)))).flat());
      }
      return found;
    },
  };
}
