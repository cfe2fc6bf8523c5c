import { readReply } from '../../net/download.ts';
import { type HttpReply, readJson } from '../../net/http.ts';
import { fault } from '../../net/http-faults.ts';
import { searchReplyProfile } from '../../profile/formats/search-reply.ts';
import { isIri } from '../../rdf/iri.ts';
import { XSD } from '../../rdf/namespaces.ts';
import { factory, type Quad, type Term } from '../../rdf/terms.ts';
import { callCluster, indexPath } from '../../stores/protocol/opensearch-client.ts';
import { RDF_FIELD } from '../../stores/publish/entity-documents.ts';
import { z } from '../../text/schema.ts';
import { presetIri } from '../presets/preset.ts';
import type { Backend, BackendContext, Hit } from './backend.ts';
import { readFilters } from './filters.ts';
import { fact, factsOf, fillTemplate, firstOn, idIn, NO_HITS, nothingAbout, PAGE_SIZE } from './hits.ts';
import type { OptionsOf } from './options.ts';

/** By default a cluster gives no hit beyond this one. */
const RESULT_WINDOW = 10_000;

const documentSchema = z.object({ _id: z.string(), _source: z.record(z.string(), z.unknown()).default({}) });
type Found = z.infer<typeof documentSchema>;
const replySchema = z.looseObject({ hits: z.looseObject({ hits: z.array(documentSchema.loose()) }) });

type Scalar = string | number | boolean;

/** The plain values of a document, each with the dotted path of its field. */
function fieldsOf(value: unknown, path: string = ''): [path: string, value: Scalar][] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (value === null || value === undefined) return [];
  if (typeof value !== 'object') return [[path, value as Scalar]];
  return Object.entries(value).flatMap(([name, inner]) => fieldsOf(inner, path ? `${path}.${name}` : name));
}

function literalOf(value: Scalar): Term {
  if (typeof value === 'string') return factory.literal(value);
  const type = typeof value === 'boolean' ? 'boolean' : Number.isSafeInteger(value) ? 'integer' : 'double';
  return factory.literal(String(value), factory.namedNode(XSD + type));
}

export async function opensearchBackend(options: OptionsOf<'opensearch'>, context: BackendContext): Promise<Backend> {
  const { iriField, labelField, descriptionField, typeField } = options;
  const path = `${indexPath(options.index)}/_search`;
  const classIri = (name: string): string => (name.includes(':') ? presetIri(name, context.prefixes) : name);
  const filter = readFilters(context.filters, 'OpenSearch', ['class', 'field']).map(({ name, values }) => {
    const pairs = values.map((value) => (name === 'class' ? [typeField, classIri(value)] : value.split(/=(.*)/s)));
    return { bool: { should: pairs.map(([field, value = '']) => ({ term: { [field]: value } })) } };
  });
  const connection = await context.connection(options.url, 'opensearch');
  const send = (body: string, signal: AbortSignal): Promise<HttpReply> =>
    callCluster(connection, path, { body, signal, onProgress: context.onProgress, readOnly: true });

  function hitOf({ _id, _source }: Found): Hit {
    const fields = fieldsOf(_source);
    const texts = (name: string): string[] => fields.flatMap(([field, value]) => (field === name ? [`${value}`] : []));
    const [id = _id] = texts(iriField);
    const iri = options.iri ? fillTemplate(options.iri, id) : id;
    if (!isIri(iri)) {
      const hint = 'Name the field that holds one in the preset, or give it an IRI template.';
      throw fault('bad-reply', `The document “${id}” of ${options.index} has no IRI.`, hint);
    }
    return {
      iri,
      label: texts(labelField)[0] ?? iri,
      description: texts(descriptionField)[0],
      types: texts(typeField),
    };
  }

  function otherFields(iri: string, { _source }: Found, namespace: string): Quad[] {
    const known = new Set([iriField, labelField, descriptionField, typeField]);
    return fieldsOf(_source)
      .filter(([field]) => !known.has(field))
      .map(([field, value]) => fact(iri, namespace + encodeURIComponent(field), literalOf(value)));
  }

  return {
    async search({ keywords, page }, signal) {
      if (keywords.trim() === '') return NO_HITS;
      // multi_match has no syntax of its own, so the keywords stay text.
      const must = { multi_match: { query: keywords, fields: options.fields, type: 'cross_fields', operator: 'and' } };
      const query = { bool: { must, filter } };
      const _source = [iriField, labelField, descriptionField, typeField];
      const body = JSON.stringify({
        query,
        _source,
        from: firstOn(page),
        size: PAGE_SIZE,
        profile: true,
        explain: true,
      });
      const reply = await send(body, signal);
      const json = await readJson(reply, replySchema);
      const profile = { ...searchReplyProfile(json), query: body, raw: await reply.bytes.text() };
      const total = profile.rows;
      const hasMore = page * PAGE_SIZE < Math.min(total ?? 0, RESULT_WINDOW);
      const notice = profile.incomplete && `Some results may be missing. ${profile.incomplete}`;
      return { hits: json.hits.hits.map(hitOf), total, hasMore, notice, profile };
    },

    async describe({ iri }, signal) {
      const id = (options.iri && idIn(iri, options.iri)) ?? iri;
      const should = [{ ids: { values: [id] } }, { match_phrase: { [iriField]: id } }];
      const reply = await send(JSON.stringify({ query: { bool: { should } } }), signal);
      const found = (await readJson(reply, replySchema)).hits.hits.find((one) => hitOf(one).iri === iri);
      if (!found) throw nothingAbout(iri, connection.url);
      const rdf = found._source[RDF_FIELD];
      if (typeof rdf === 'string') {
        const headers = new Headers({ 'Content-Type': 'text/turtle' });
        return (await readReply({ ...reply, headers, bytes: new Blob([rdf]) }, { signal })).quads;
      }
      return [...factsOf(hitOf(found)), ...(options.vocabulary ? otherFields(iri, found, options.vocabulary) : [])];
    },
  };
}
