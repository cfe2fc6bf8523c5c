import { codeOf, Problem } from '../task/problem.ts';

/** The `code` of each `Problem` that a request can fail with. An error status has the code `http-404` and so on. */
export type FaultCode =
  | 'bad-address'
  | 'offline'
  | 'unreachable'
  | 'cors'
  | 'mixed-content'
  | 'redirect'
  | 'timeout'
  | 'too-large'
  | 'cut-off'
  | 'bad-reply'
  | `http-${number}`;

export const fault = (code: FaultCode, message: string, hint: string, cause?: unknown): Problem =>
  new Problem(message, { code, hint }, { cause });

/** The HTTP status that a request failed with, if that is how it failed. */
export function statusOf(error: unknown): number | undefined {
  const digits = /^http-(\d+)$/.exec(codeOf(error) ?? '')?.[1];
  return digits ? Number(digits) : undefined;
}

const isLoopback = ({ hostname }: URL): boolean => /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);

/** Browsers do not let an https page read plain http, except from this machine. */
export const isMixedContent = (address: URL): boolean =>
  globalThis.location?.protocol === 'https:' && address.protocol === 'http:' && !isLoopback(address);

/** Browsers give one bare error for all of these, so ask again in a way that CORS cannot block. */
export async function diagnose(address: URL, mayUseProxy: boolean, signal: AbortSignal): Promise<Problem> {
  const { host, origin, pathname } = address;
  const otherWay = mayUseProxy ? ', or turn on a CORS proxy under Settings, Network' : '';
  if (isMixedContent(address)) {
    const message = `This page is served over https, so the browser will not read ${host} over plain http.`;
    return fault('mixed-content', message, `Use an https address${otherWay}.`);
  }
  const probe: RequestInit = { method: 'HEAD', mode: 'no-cors', credentials: 'omit', cache: 'no-store', signal };
  const answers = await fetch(origin + pathname, probe).then(
    () => true,
    () => false,
  );
  signal.throwIfAborted();
  if (answers) {
    const message = `${host} answers, but sends no CORS header that lets this page read its reply.`;
    return fault('cors', message, `Ask its operator to allow cross-origin requests${otherWay}.`);
  }
  if (globalThis.navigator?.onLine === false) {
    return fault('offline', `You are offline, so ${host} cannot be reached.`, 'Try again when you are connected.');
  }
  return fault('unreachable', `${host} cannot be reached.`, 'Check the address, your network and its certificate.');
}

/** The start of an error body as one line of plain text. */
export function excerpt(body: string): string {
  const start = body.slice(0, 20_000);
  const text = /^\s*</.test(start)
    ? (/<title[^<>]*>([^<]*)</i.exec(start)?.[1] ?? start.replace(/<[^<>]*>/g, ' '))
    : start;
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}

function nextStep(status: number): string {
  if (status === 401 || status === 403) return 'Check the credentials under Settings, Connections.';
  if (status === 404 || status === 410) return 'Check the address.';
  if (status === 406) return 'It has nothing in a format that Quadrille reads; look there for a link to the data.';
  if (status === 429) return 'It has had too many requests. Wait a minute and try again.';
  return status >= 500 ? 'The fault is on its side. Try again later.' : 'Check the address and the request.';
}

export function statusFault(host: string, status: number, body: string, hint: string = nextStep(status)): Problem {
  const said = excerpt(body);
  return fault(`http-${status}`, `${host} answered with status ${status}${said ? `: “${said}”` : ''}.`, hint);
}
