import { type RdfInput, type ReadResult, readRdf } from '../formats/read.ts';
import type { Quad } from '../rdf/terms.ts';
import { describeError, isCancellation, Problem } from '../task/problem.ts';
import { percentDecode } from '../text/percent-decode.ts';
import { z } from '../text/schema.ts';
import { type HttpReply, type RequestOptions, readJson, request } from './http.ts';
import { excerpt, fault, isMixedContent } from './http-faults.ts';
import { keepContext, keptContextAt } from './kept-contexts.ts';
import { locate } from './known-addresses.ts';

/** Short, because some servers fail on a long one, and one over 128 bytes would need a CORS preflight. */
const ACCEPT = 'text/turtle,application/rdf+xml;q=0.9,application/ld+json;q=0.8,text/html;q=0.3,*/*;q=0.5';
const LARGEST_DOCUMENT = 1_000_000_000;

/** The https twin of an address that this page may not read. */
function readable(url: string): string {
  return URL.canParse(url) && isMixedContent(new URL(url)) ? url.replace(/^http:/i, 'https:') : url;
}

function fileName(url: string): string {
  const { pathname, hostname } = new URL(url);
  return percentDecode(pathname.split('/').findLast(Boolean) ?? hostname);
}

function inputOfReply({ bytes, url, headers }: HttpReply): RdfInput {
  return { bytes, name: fileName(url), contentType: headers.get('Content-Type') ?? undefined, base: url };
}

/** Asks an address for RDF, within the user's limits. */
export function requestRdf(url: string, options: RequestOptions = {}): Promise<HttpReply> {
  return request(readable(locate(url).address), { ...options, headers: { Accept: ACCEPT, ...options.headers } });
}

/** Downloads a file to open as a document, which may be far larger than a service's reply. */
export async function downloadRdf(url: string, options: RequestOptions = {}): Promise<RdfInput> {
  return inputOfReply(await requestRdf(url, { maxBytes: LARGEST_DOCUMENT, patient: true, ...options }));
}

/** The target of the first link with that relation and a matching type in a `Link` header. */
export function linkedFrom(reply: HttpReply, relation: string, type: RegExp): string | undefined {
  for (const [, target, parameters] of (reply.headers.get('Link') ?? '').matchAll(/<([^<>]*)>([^<]*)/g)) {
    const relations = /\brel="?([^";,]*)/i.exec(parameters)?.[1].split(' ');
    if (relations?.includes(relation) && type.test(parameters) && URL.canParse(target, reply.url)) {
      return new URL(target, reply.url).href;
    }
  }
  return undefined;
}

async function fetchContext(url: string, signal?: AbortSignal): Promise<Record<string, unknown>> {
  if (url.startsWith('file:')) throw new Problem('It lies beside the file, where a web page cannot look.');
  const options = { signal, headers: { Accept: 'application/ld+json,application/json;q=0.9' } };
  const reply = await request(readable(url), options);
  const isJson = reply.headers.get('Content-Type')?.includes('json');
  const alternate = isJson ? undefined : linkedFrom(reply, 'alternate', /application\/ld\+json/);
  return readJson(alternate ? await request(readable(alternate), options) : reply, z.looseObject({}));
}

/** Fetches a remote JSON-LD context, as `ReadOptions.loadContext`. If that fails, the last copy serves. */
export async function loadContext(
  url: string,
  signal?: AbortSignal,
  notice?: (text: string) => void,
): Promise<unknown> {
  try {
    const document = await fetchContext(url, signal);
    if (!('@context' in document)) throw new Problem('It holds no “@context”.');
    await keepContext(url, document);
    return document;
  } catch (error) {
    const kept = isCancellation(error) ? undefined : await keptContextAt(url);
    if (!kept) throw error;
    const day = new Date(kept.keptAt).toLocaleDateString('en-GB', { dateStyle: 'long' });
    notice?.(`The JSON-LD context ${url} could not be fetched, so the copy kept on ${day} was used.`);
    return kept.document;
  }
}

export interface FetchedGraph extends ReadResult {
  readonly quads: Quad[];
}

/** Whether a text that gave no triples was never meant as RDF: a page with no data, an error in JSON, or prose. */
function isErrorText(text: string): boolean {
  if (/<html[\s>]|<!doctype html/i.test(text)) return !text.includes('application/ld+json');
  return /^\s*\{\s*"(errors?|status|message)"/i.test(text) || !/^\s*([<{[@#]|_:|prefix\s|base\s)/i.test(text);
}

/** Parses a reply in any RDF format. A fault names the host, and tells an error page from damaged RDF. */
export async function readReply(reply: HttpReply, { signal, onProgress }: RequestOptions = {}): Promise<FetchedGraph> {
  const quads: Quad[] = [];
  try {
    const read = await readRdf(inputOfReply(reply), (quad) => quads.push(quad), { signal, onProgress, loadContext });
    return { ...read, quads };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const { host } = new URL(reply.url);
    const { code, line, column, hint } = error.details;
    const start = await reply.bytes.slice(0, 200_000).text();
    if (quads.length === 0 && code !== 'gzip' && isErrorText(start)) {
      const message = `${host} answered with ${start.trim() ? `“${excerpt(start)}”` : 'nothing'} instead of RDF.`;
      throw fault('bad-reply', message, 'Check the address, or try again later.', error);
    }
    const cause = describeError(new Problem(error.message, { line, column }));
    if (line === undefined && code !== 'syntax' && code !== 'gzip') {
      throw fault('bad-reply', `The reply from ${host} cannot be read. ${cause}`, hint ?? 'Check the address.', error);
    }
    const message = `The RDF from ${host} is cut off or damaged. ${cause}`;
    throw fault('cut-off', message, 'Try again, or open the address as a document to mend it.', error);
  }
}

/** All the quads at an address. */
export async function fetchGraph(url: string, options: RequestOptions = {}): Promise<FetchedGraph> {
  return readReply(await requestRdf(url, options), options);
}
