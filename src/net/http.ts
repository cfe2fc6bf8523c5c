import type { TaskOptions } from '../task/slicer.ts';
import { plural } from '../text/plural.ts';
import type { z } from '../text/schema.ts';
import { explainIssues } from '../text/schema-issues.ts';
import { type Connection, credentialsFor, redact, sign } from './connection.ts';
import { excerpt, fault, statusFault } from './http-faults.ts';
import { type Outgoing, route } from './http-route.ts';
import { type NetworkSettings, networkSettings } from './network-settings.ts';
import { noteRetryAfter, waitForTurn } from './retry-after.ts';
import { noteVisit } from './visits.ts';

export interface RequestOptions extends TaskOptions {
  readonly method?: 'GET' | 'HEAD' | 'POST' | 'PUT' | 'DELETE';
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Blob | URLSearchParams;
  /** Its credentials are sent only if the address has its scheme, host and port. */
  readonly connection?: Connection;
  /** Says that a POST changes nothing, so that it may be sent again through the proxy. */
  readonly readOnly?: boolean;
  /** Resolves on an error status too, for a caller that reads the service's own errors. See `failureOf`. */
  readonly anyStatus?: boolean;
  /** Both default to the user's settings. */
  readonly timeLimitMs?: number;
  readonly maxBytes?: number;
  /** For large downloads: the time limit counts from the last byte received. */
  readonly patient?: boolean;
  /** Is shown a successful reply while it arrives. What it throws ends the request. */
  readonly watch?: (head: Pick<HttpReply, 'url' | 'headers'>) => ((chunk: Uint8Array) => Promise<void>) | undefined;
}

export interface HttpReply {
  /** After redirects, and without credentials. */
  readonly url: string;
  readonly status: number;
  readonly ok: boolean;
  readonly headers: Headers;
  readonly bytes: Blob;
}

const ATTEMPTS = 3;
const MEGABYTE = 1_000_000;
const PROGRESS_EVERY_MS = 100;

function parseAddress(url: string | URL): URL {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (address?.username || address?.password) {
    const message = `The address of ${address.host} holds a user name or password.`;
    throw fault('bad-address', message, 'Take them out, and save them under Settings, Connections.');
  }
  if (!address || !/^https?:$/.test(address.protocol)) {
    throw fault('bad-address', `“${url}” is not a web address.`, 'Give one that starts with http:// or https://.');
  }
  address.hash = '';
  return address;
}

async function readBody(
  response: Response,
  host: string,
  maxBytes: number,
  onChunk: (chunk: Uint8Array, done: number, total?: number) => Promise<void>,
): Promise<Blob> {
  const declared = Number(response.headers.get('Content-Length')) || undefined;
  const reader = response.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; reader; ) {
    if (Math.max(size, declared ?? 0) > maxBytes) {
      await reader.cancel();
      const message = `The reply from ${host} is larger than the limit of ${maxBytes / MEGABYTE} MB.`;
      throw fault('too-large', message, 'Ask for less, or raise the limit under Settings, Network.');
    }
    const { value } = await reader.read().catch((error: unknown) => {
      if (!(error instanceof TypeError)) throw error;
      throw fault('cut-off', `The reply from ${host} broke off after ${plural(size, 'byte')}.`, 'Try again.', error);
    });
    if (!value) break;
    chunks.push(value);
    size += value.length;
    // The declared length of a compressed reply is less than what arrives.
    await onChunk(value, size, declared && declared >= size ? declared : undefined);
  }
  return new Blob(chunks);
}

async function attempt(address: URL, options: RequestOptions, settings: NetworkSettings): Promise<HttpReply> {
  const { method = 'GET', body, connection, onProgress } = options;
  const { timeLimitMs = settings.timeLimitSeconds * 1000, maxBytes = settings.sizeLimitMegabytes * MEGABYTE } = options;
  const { host } = address;

  const clock = new AbortController();
  const expire = (): void => {
    const message = `${host} did not finish answering within ${plural(timeLimitMs / 1000, 'second')}.`;
    clock.abort(fault('timeout', message, 'Try again, or raise the time limit under Settings, Network.'));
  };
  const signal = AbortSignal.any(options.signal ? [options.signal, clock.signal] : [clock.signal]);

  const headers = new Headers(options.headers);
  const credentials = credentialsFor(address, connection);
  const signed = credentials && new URL(address);
  if (signed) sign(signed, headers, credentials);
  const mayDetour = !connection?.credentials && (method === 'GET' || options.readOnly === true);
  const cache = connection?.uncached ? 'no-store' : 'default';
  const outgoing: Outgoing = { address, signed, mayDetour, init: { method, headers, body, signal, cache } };

  let timer = setTimeout(expire, timeLimitMs);
  let nextReport = 0;
  try {
    onProgress?.({ label: `Asking ${host}`, done: 0 });
    const { response, url, detour } = await route(outgoing, settings);
    noteVisit(options.signal, { host, detour });
    const watcher = response.ok ? options.watch?.({ url, headers: response.headers }) : undefined;
    const bytes = await readBody(response, host, maxBytes, async (chunk, done, total) => {
      await watcher?.(chunk);
      if (options.patient) {
        clearTimeout(timer);
        timer = setTimeout(expire, timeLimitMs);
      }
      if (performance.now() < nextReport) return;
      nextReport = performance.now() + PROGRESS_EVERY_MS;
      onProgress?.({ label: `Reading ${plural(Math.ceil(done / 1000), 'kB', 'kB')} from ${host}`, done, total });
    });
    const { status, ok } = response;
    const shown = ok || !credentials ? bytes : new Blob([redact(await bytes.text(), credentials)]);
    return { url, status, ok, headers: response.headers, bytes: shown };
  } catch (error) {
    signal.throwIfAborted();
    clock.abort(error);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** The one way to the network. It rejects with a `Problem` whose code is a `FaultCode`, or with the signal's reason. */
export async function request(url: string | URL, options: RequestOptions = {}): Promise<HttpReply> {
  const address = parseAddress(url);
  const settings = await networkSettings.get();
  for (let count = 1; ; count++) {
    await waitForTurn(address, options);
    const reply = await attempt(address, options, settings);
    const isBusy = reply.status === 429 || reply.status === 503;
    if (isBusy && noteRetryAfter(address.origin, reply.headers.get('Retry-After')) && count < ATTEMPTS) continue;
    if (reply.ok || options.anyStatus) return reply;
    throw await failureOf(reply);
  }
}

/** What `request` rejects with for an error status. */
export async function failureOf({ url, status, bytes }: HttpReply): Promise<Error> {
  return statusFault(new URL(url).host, status, await bytes.slice(0, 20_000).text());
}

/** The reply as JSON of a known shape. */
export async function readJson<T>(reply: HttpReply, schema: z.ZodType<T>): Promise<T> {
  const { host } = new URL(reply.url);
  const text = await reply.bytes.text();
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    if (!reply.ok) throw await failureOf(reply);
    if (/^\s*[[{]/.test(text)) {
      throw fault('cut-off', `The JSON from ${host} is cut off or damaged.`, 'Try again, or ask for less.', error);
    }
    const message = `${host} answered with ${text.trim() ? `“${excerpt(text)}”` : 'nothing'} instead of JSON.`;
    throw fault('bad-reply', message, 'Check the address, or try again later.', error);
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  if (!reply.ok) throw await failureOf(reply);
  const message = `The reply from ${host} has an unexpected shape. ${explainIssues(parsed.error)}`;
  throw fault('bad-reply', message, 'Check that the address is the right kind of service.');
}
