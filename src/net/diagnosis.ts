import type { Problem } from '../task/problem.ts';
import { fault, isLoopback, isMixedContent } from './http-faults.ts';

// A browser gives one bare error whether a host is down, lacks CORS headers, refuses the preflight or lies behind a
// permission. The causes are told apart by asking again with HEAD: first in a way that CORS cannot block, then as a
// request so plain that it needs no preflight.

const LOCAL_HOST =
  /^((10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+)+|\[f[cde][^\]]*\]|[^.[]+|.+\.(local|internal|lan|home\.arpa))$/;
const PLAIN_TYPE = /^(text\/plain|application\/x-www-form-urlencoded|multipart\/form-data)\b/;
const ALLOW_LOCAL =
  'the permission “Local network access” (“Apps on device” for this computer) in this site’s settings';

/** Whether the user lets this page reach a host on their computer or network. Undefined where nobody is asked. */
async function localAccess(address: URL): Promise<PermissionState | undefined> {
  if (!isLoopback(address) && !LOCAL_HOST.test(address.hostname)) return undefined;
  // Chromium began with one permission, and then split it in two. A browser refuses a name that it does not know.
  for (const name of [isLoopback(address) ? 'loopback-network' : 'local-network', 'local-network-access']) {
    const status = await globalThis.navigator?.permissions?.query({ name: name as PermissionName }).catch(() => {});
    if (status) return status.state;
  }
  return undefined;
}

/** What in a request makes the browser ask the host's leave first, and the header by which the host would give it. */
function preflightFor({ method = 'GET', headers }: RequestInit): [what: string, header: string] | undefined {
  if (!['GET', 'HEAD', 'POST'].includes(method)) return [method, 'Access-Control-Allow-Methods'];
  const names = Array.from(new Headers(headers))
    .filter(
      ([name, value]) => !/^accept(-language)?$/.test(name) && !(name === 'content-type' && PLAIN_TYPE.test(value)),
    )
    .map(([name]) => name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()));
  return names.length > 0 ? [`the header ${names.join(' or ')}`, 'Access-Control-Allow-Headers'] : undefined;
}

/** Why a request failed with no reply. */
export async function diagnose(
  address: URL,
  sent: RequestInit & { readonly signal: AbortSignal },
  mayUseProxy: boolean,
): Promise<Problem> {
  const { host, origin, pathname } = address;
  const { signal } = sent;
  const otherWay = mayUseProxy ? ', or turn on a CORS proxy under Settings, Network' : '';
  async function answers(mode: RequestMode): Promise<boolean> {
    const probe: RequestInit = { method: 'HEAD', mode, credentials: 'omit', cache: 'no-store', signal };
    const [{ status }] = await Promise.allSettled([
      fetch(origin + pathname, { ...probe, referrerPolicy: 'no-referrer' }),
    ]);
    signal.throwIfAborted();
    return status === 'fulfilled';
  }

  if (await answers('no-cors')) {
    const [what, header] = preflightFor(sent) ?? [];
    if (what && (await answers('cors'))) {
      const message = `${host} lets this page read from it, but the browser could not send it a request with ${what}.`;
      const hint = `Ask its operator to allow that in ${header}, in its answer to the CORS preflight${otherWay}.`;
      return fault('cors', message, hint);
    }
    const message = `${host} answers, but sends no CORS header that lets this page read its reply.`;
    return fault('cors', message, `Ask its operator to allow cross-origin requests${otherWay}.`);
  }

  const access = await localAccess(address);
  // A page that is itself on this computer needs no permission.
  const isPublicPage = globalThis.location !== undefined && !isLoopback(new URL(location.href));
  if (access === 'denied' && isPublicPage) {
    const secure = location.protocol === 'http:' ? ' Only a page served over https can have it.' : '';
    return fault('unreachable', `The browser does not let this page reach ${host}.`, `Allow ${ALLOW_LOCAL}.${secure}`);
  }
  const mayLackLeave = access === 'denied' || (access === 'prompt' && isPublicPage);
  const leave = mayLackLeave ? ` A local host may also need ${ALLOW_LOCAL}.` : '';
  if (isMixedContent(address)) {
    const message = `This page is served over https, so the browser will not read ${host} over plain http.`;
    return fault('mixed-content', message, `Use an https address${otherWay}.${leave}`);
  }
  if (globalThis.navigator?.onLine === false) {
    return fault('offline', `You are offline, so ${host} cannot be reached.`, 'Try again when you are connected.');
  }
  return fault(
    'unreachable',
    `${host} cannot be reached.`,
    `Check the address, your network and its certificate.${leave}`,
  );
}
