import { hasCode, Problem } from '../task/problem.ts';
import { diagnose } from './diagnosis.ts';
import { fault } from './http-faults.ts';
import { type NetworkSettings, throughProxy } from './network-settings.ts';
import { launcher } from './relay.ts';
import type { HostVisit } from './visits.ts';

export interface Outgoing {
  /** As the caller gave it. */
  readonly address: URL;
  /** The address with its credentials, when the request carries any, there or in `init`. */
  readonly signed?: URL;
  readonly init: RequestInit & { readonly headers: Headers; readonly signal: AbortSignal };
  /** Whether it may be sent again by another route: it changes nothing, and its connection has no credentials. */
  readonly mayDetour: boolean;
}

export interface Arrival extends Pick<HostVisit, 'detour'> {
  readonly response: Response;
  /** Where the reply came from in the end. */
  readonly url: string;
}

/** Undefined for the bare `TypeError` that stands for every network fault. */
async function tryFetch(url: string | URL, init: RequestInit): Promise<Response | undefined> {
  try {
    return await fetch(url, { credentials: 'omit', referrerPolicy: 'no-referrer', ...init });
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

async function byRelay({ address, init }: Outgoing, contact: string): Promise<Arrival | undefined> {
  const { relay } = launcher;
  if (!relay || init.method !== 'GET') return undefined;
  const headers = new Headers(init.headers);
  headers.set('Authorization', `Bearer ${relay.token}`);
  const query = new URLSearchParams({ url: address.href, ...(contact && { contact }) });
  const response = await tryFetch(`${relay.url}?${query}`, { ...init, headers });
  const refusal = response?.headers.get('Quadrille-Refusal');
  if (!response || refusal === 'token') return undefined;
  if (refusal) throw new Problem(await response.text(), { code: 'relay' });
  return { response, url: response.headers.get('Quadrille-Url') ?? address.href, detour: 'relay' };
}

async function byProxy({ address, init }: Outgoing, proxy: string): Promise<Arrival> {
  const response = await tryFetch(throughProxy(proxy, address.href), init);
  if (response) return { response, url: address.href, detour: 'proxy' };
  const message = `${address.host} cannot be read directly, and the CORS proxy at ${new URL(proxy).host} failed too.`;
  throw fault('cors', message, 'Check the proxy under Settings, Network.');
}

/** Sends a request directly or, where the browser forbids that, by the launcher's relay or the user's proxy. */
export async function route(outgoing: Outgoing, { useProxy, proxy, contact }: NetworkSettings): Promise<Arrival> {
  const { address, signed, init, mayDetour } = outgoing;
  // A page cannot see where a redirect leads before following it, so a request with credentials follows none.
  const response = await tryFetch(signed ?? address, { ...init, redirect: signed ? 'manual' : 'follow' });
  if (response && signed && (response.type === 'opaqueredirect' || response.headers.has('Location'))) {
    if (!response.ok) {
      const message = `${address.host} redirects this request, and credentials never follow a redirect.`;
      throw fault('redirect', message, 'Give the final address under Settings, Connections.');
    }
  }
  if (response) return { response, url: response.redirected ? response.url : address.href };

  const problem = await diagnose(address, init, mayDetour);
  if (!mayDetour || hasCode(problem, 'offline')) throw problem;
  const hasProxy = useProxy && proxy !== '';
  try {
    const relayed = await byRelay(outgoing, contact);
    if (relayed) return relayed;
  } catch (error) {
    if (!hasCode(error, 'relay')) throw error;
    if (!hasProxy && !hasCode(problem, 'unreachable')) throw error;
  }
  if (!hasProxy) throw problem;
  return byProxy(outgoing, proxy).catch((error) => {
    throw hasCode(problem, 'unreachable') && hasCode(error, 'cors') ? problem : error;
  });
}
