import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { get as httpGet, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from 'node:http';
import { get as httpsGet } from 'node:https';
import type { LookupFunction } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { CONTACT, userAgent } from '../net/user-agent.ts';
import { describeError } from '../task/problem.ts';
import { mayRelay } from './address-rule.ts';
import { Refusal } from './refusal.ts';

export interface RelayOptions {
  readonly allowedHosts: readonly string[];
  readonly maxBytes?: number;
  readonly maxMs?: number;
}

const MAX_BYTES = 256_000_000;
const MAX_MS = 120_000;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Beside the body's own: when to ask again, where a page's data is, and how Virtuoso marks a partial result. */
const PASSED_BACK = [
  ...['content-type', 'content-length', 'content-encoding', 'retry-after', 'link'],
  ...['x-sparql-maxrows', 'x-sparql-anytime', 'x-sql-state', 'x-sql-message'],
];

function pick({ headers }: IncomingMessage, names: readonly string[]): OutgoingHttpHeaders {
  return Object.fromEntries(names.filter((name) => headers[name] !== undefined).map((name) => [name, headers[name]]));
}

function parseTarget(text: string, base?: URL): URL {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) {
    throw new Refusal(400, 'url', `The relay takes only http(s) addresses without a password, not “${text}”.`);
  }
  return url;
}

async function getOnce(
  url: URL,
  headers: OutgoingHttpHeaders,
  { allowedHosts }: RelayOptions,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const found = await lookup(url.hostname.replace(/^\[|\]$/g, ''), { all: true });
  if (
    !mayRelay(
      url,
      found.map(({ address }) => address),
      allowedHosts,
    )
  ) {
    const message = `The relay does not reach ${url.host}, which is a loopback, private or link-local address.`;
    throw new Refusal(403, 'address', `${message} To allow it, start quadrille with --allow-host ${url.host}.`);
  }
  // The connection uses the addresses that were checked, since a second look-up could give others.
  const checked: LookupFunction = (_name, { all }, done) =>
    all ? done(null, found) : done(null, found[0].address, found[0].family);
  const get = url.protocol === 'https:' ? httpsGet : httpGet;
  return new Promise((resolve, reject) => {
    get(url, { headers, signal, lookup: checked, agent: false }, resolve).on('error', reject);
  });
}

async function follow(
  start: URL,
  headers: OutgoingHttpHeaders,
  options: RelayOptions,
  signal: AbortSignal,
): Promise<{ url: URL; answer: IncomingMessage }> {
  let url = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const answer = await getOnce(url, headers, options, signal);
    if (!REDIRECTS.includes(answer.statusCode ?? 0) || !answer.headers.location) return { url, answer };
    answer.destroy();
    url = parseTarget(answer.headers.location, url);
  }
  throw new Refusal(502, 'redirects', `${start.host} redirected more than ${MAX_REDIRECTS} times.`);
}

/** Answers `GET ?url=` with what that address answers. No cookie or credential crosses in either direction. */
export async function relay(
  request: IncomingMessage,
  response: ServerResponse,
  query: URLSearchParams,
  options: RelayOptions,
): Promise<void> {
  if (request.method !== 'GET') throw new Refusal(405, 'method', 'The relay takes only GET.');
  const { maxBytes = MAX_BYTES, maxMs = MAX_MS } = options;
  const target = parseTarget(query.get('url') ?? '');
  const contact = query.get('contact') ?? '';
  if (!CONTACT.test(contact))
    throw new Refusal(400, 'contact', 'The contact must be at most 100 plain ASCII characters.');
  const tooLarge = new Refusal(502, 'size', `${target.host} sent more than the relay’s limit of ${maxBytes / 1e6} MB.`);
  const tooSlow = new Refusal(
    504,
    'time',
    `${target.host} did not answer within the relay’s limit of ${maxMs / 1000} s.`,
  );
  const controller = new AbortController();
  const { signal } = controller;
  const timer = setTimeout(() => controller.abort(tooSlow), maxMs);
  response.once('close', () => controller.abort());

  async function* capped(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge;
      yield chunk;
    }
  }

  try {
    const headers = {
      ...pick(request, ['accept', 'accept-language', 'api-user-agent']),
      'user-agent': userAgent(contact),
    };
    // A name look-up takes no signal.
    const stopped = once(signal, 'abort').then(() => Promise.reject(signal.reason));
    const { url, answer } = await Promise.race([follow(target, headers, options, signal), stopped]);
    if (Number(answer.headers['content-length']) > maxBytes) throw tooLarge;
    response.writeHead(answer.statusCode ?? 502, {
      ...pick(answer, PASSED_BACK),
      'Quadrille-Url': url.href,
    });
    await pipeline(answer, capped, response, { signal });
  } catch (error) {
    if (signal.reason === tooSlow) throw tooSlow;
    if (error instanceof Refusal) throw error;
    throw new Refusal(502, 'unreachable', `The relay could not reach ${target.host} (${describeError(error)}).`);
  } finally {
    clearTimeout(timer);
  }
}
