import { primaryLanguage } from '../../document/labels.ts';
import type { Connection } from '../../net/connection.ts';
import { readJson, request } from '../../net/http.ts';
import { fault } from '../../net/http-faults.ts';
import { networkSettings } from '../../net/network-settings.ts';
import { noteRetryAfter } from '../../net/retry-after.ts';
import { userAgent } from '../../net/user-agent.ts';
import { factory, type Literal } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { z } from '../../text/schema.ts';
import { withParameters } from './hits.ts';

const IDS_A_REQUEST = 50;
/** The tag of a name that is the same in all languages. Many people have no other. */
export const ALL_LANGUAGES = 'mul';

/** The variants that Wikibase keeps texts in. It refuses a search in any other, such as de-DE. */
const VARIANTS =
  /^(be-tarask|de-(at|ch)|en-(ca|gb)|nds-nl|pt-br|sr-(ec|el)|zh-(classical|cn|hans|hant|hk|min-nan|mo|my|sg|tw|yue))$/;
const WIKIMEDIA = /(^|\.)wiki(data|media)\.org$/;

/** The languages to ask for: each wanted variant that exists there, its primary language, and English last. */
export function tagsFor(wanted: readonly string[]): string[] {
  const tags = wanted.filter((tag) => tag !== '*').map((tag) => tag.toLowerCase());
  return [...new Set([...tags.flatMap((tag) => [...(VARIANTS.test(tag) ? [tag] : []), primaryLanguage(tag)]), 'en'])];
}

const failure = z.object({ error: z.object({ code: z.string(), info: z.string().default('') }) });
// PHP writes an empty map as a list.
const texts = z
  .union([z.record(z.string(), z.object({ value: z.string() })), z.tuple([]).transform(() => ({}))])
  .default({});
const entityTexts = z.object({ entities: z.record(z.string(), z.object({ labels: texts, descriptions: texts })) });

/** Calls the MediaWiki API, whose errors come with status 200. */
export async function callWiki<T extends object>(
  connection: Connection,
  parameters: Readonly<Record<string, string | number>>,
  schema: z.ZodType<T>,
  options: TaskOptions,
): Promise<T> {
  const address = withParameters(connection.url, Object.entries({ ...parameters, format: 'json', origin: '*' }));
  // Wikimedia's policy asks for this header. It costs a preflight, which another wiki's proxy may not answer.
  const headers = WIKIMEDIA.test(address.hostname)
    ? { 'Api-User-Agent': userAgent((await networkSettings.get()).contact) }
    : undefined;
  const reply = await request(address, { ...options, connection, headers });
  const json = await readJson(reply, z.union([failure, schema]));
  if (!('error' in json)) return json;
  noteRetryAfter(address.origin, reply.headers.get('Retry-After'));
  const { code, info } = json.error;
  const isBusy = /maxlag|ratelimited|too-busy|backend-error/.test(code);
  const hint = isBusy ? 'Try again in a moment.' : 'Check the keywords, the preset and your languages.';
  throw fault('bad-reply', `${address.host} reports an error: “${info}” (${code}).`, hint);
}

export interface EntityTexts {
  readonly labels: readonly Literal[];
  readonly descriptions: readonly Literal[];
}

/** As on Wikidata itself, the text for all languages stands in where the first primary language has none. */
function literalsOf(byTag: Readonly<Record<string, { value: string }>>, first: string): Literal[] {
  const { [ALL_LANGUAGES]: shared, ...own } = byTag;
  return Object.entries({ ...(shared && { [primaryLanguage(first)]: shared }), ...own }).map(([tag, { value }]) =>
    factory.literal(value, tag),
  );
}

/** By id, the labels and descriptions of entities in those languages. */
export async function textsOf(
  connection: Connection,
  ids: readonly string[],
  tags: readonly string[],
  options: TaskOptions,
): Promise<Map<string, EntityTexts>> {
  const found = new Map<string, EntityTexts>();
  const languages = [...tags, ALL_LANGUAGES].join('|');
  for (let start = 0; start < ids.length; start += IDS_A_REQUEST) {
    const batch = ids.slice(start, start + IDS_A_REQUEST).join('|');
    const parameters = { action: 'wbgetentities', ids: batch, props: 'labels|descriptions', languages };
    const { entities } = await callWiki(connection, parameters, entityTexts, options);
    for (const [id, { labels, descriptions }] of Object.entries(entities)) {
      found.set(id, { labels: literalsOf(labels, tags[0]), descriptions: literalsOf(descriptions, tags[0]) });
    }
  }
  return found;
}
