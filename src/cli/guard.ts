import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.ts';

function isSameSecret(given: string, wanted: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(wanted)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Throws unless the request comes from Quadrille's own page, opened by the address that this run printed. */
export function checkCaller({ headers, socket }: IncomingMessage, token: string): void {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? '')) throw new Refusal(403, 'host', 'The Host header does not name this server.');
  // A browser leaves Origin out of a page's GET to its own server, and says so in Sec-Fetch-Site.
  const isOwnPage = headers.origin
    ? headers.origin === `http://${headers.host}`
    : headers['sec-fetch-site'] === 'same-origin';
  if (!isOwnPage) throw new Refusal(403, 'origin', 'Only Quadrille’s own page may use this route.');
  if (!isSameSecret(headers.authorization ?? '', `Bearer ${token}`)) {
    throw new Refusal(
      403,
      'token',
      'This page belongs to another run of the launcher. Open the address that it printed.',
    );
  }
}
