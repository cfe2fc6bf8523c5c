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
  | 'no-record'
  | `http-${number}`;

export const fault = (code: FaultCode, message: string, hint: string, cause?: unknown): Problem =>
  new Problem(message, { code, hint }, { cause });

/** The HTTP status that a request failed with, if that is how it failed. */
export function statusOf(error: unknown): number | undefined {
  const digits = /^http-(\d+)$/.exec(codeOf(error) ?? '')?.[1];
  return digits ? Number(digits) : undefined;
}

export const isLoopback = ({ hostname }: URL): boolean => /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);

/** Browsers do not let an https page read plain http, except from this machine. */
export const isMixedContent = (address: URL): boolean =>
  globalThis.location?.protocol === 'https:' && address.protocol === 'http:' && !isLoopback(address);

/** The start of an error body as one line of plain text. */
export function excerpt(body: string): string {
  const start = body.slice(0, 20_000);
  const text = /^\s*</.test(start)
    ? (/<title[^<>]*>([^<]*)</i.exec(start)?.[1] ?? start.replace(/<[^<>]*>/g, ' '))
    : start;
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}

/** QLever refuses any other kind of credentials, with status 400 or 500. */
export const wantsBearer = (body: string): boolean => /Authorization header doesn.t start with\W+Bearer/.test(body);

function nextStep(status: number, body: string): string {
  if (wantsBearer(body)) return 'It takes only a token: sign in with “Bearer token” under Settings, Connections.';
  if (status === 401 || status === 403) return 'Check the credentials under Settings, Connections.';
  if (status === 404 || status === 410) return 'Check the address.';
  if (status === 406) return 'It has nothing in a format that Quadrille reads; look there for a link to the data.';
  if (status === 429) return 'It has had too many requests. Wait a minute and try again.';
  return status >= 500 ? 'The fault is on its side. Try again later.' : 'Check the address and the request.';
}

export function statusFault(
  host: string,
  status: number,
  body: string,
  hint: string = nextStep(status, body),
): Problem {
  const said = excerpt(body);
  return fault(`http-${status}`, `${host} answered with status ${status}${said ? `: “${said}”` : ''}.`, hint);
}
