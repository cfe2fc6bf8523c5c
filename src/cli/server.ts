import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { Problem } from '../task/problem.ts';
import { serveCommittedFile } from './committed-file.ts';
import { HEADER_POLICY } from './content-security-policy.ts';
import { checkCaller } from './guard.ts';
import { Refusal, refuse } from './refusal.ts';
import { type RelayOptions, relay } from './relay.ts';
import { serveFile } from './served-file.ts';

export interface ServerOptions {
  /** The folder of the built site. */
  readonly site: string;
  readonly port: number;
  /** From `findFile`. */
  readonly file?: string;
  /** Absent to turn the relay off. */
  readonly relay?: RelayOptions;
}

export interface Running {
  readonly server: Server;
  readonly url: string;
  readonly token: string;
}

function explainListenFailure(error: NodeJS.ErrnoException, port: number): Error {
  if (error.code === 'EACCES')
    return new Problem(`You may not listen on port ${port}.`, { hint: 'Set PORT to one above 1023.' });
  if (error.code !== 'EADDRINUSE') return error;
  return new Problem(`Port ${port} is in use, perhaps by another Quadrille.`, {
    hint: 'Stop that, or set PORT to another port. The browser keeps a separate list of documents for each port.',
  });
}

export async function startServer(options: ServerOptions): Promise<Running> {
  const token = randomBytes(24).toString('base64url');
  // `dev` looks at the disk for each request, so that edited presets and a new build are seen.
  const site = sirv(options.site, { dev: true, etag: true });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Content-Security-Policy', HEADER_POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Referrer-Policy', 'no-referrer');
    // Isolation gives profiles a clock that is twenty times finer.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'credentialless');
    const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
    if (!pathname.startsWith('/launcher/')) {
      if (request.method !== 'GET' && request.method !== 'HEAD')
        throw new Refusal(405, 'method', 'The site takes only GET and HEAD.');
      return site(request, response);
    }
    response.setHeader('Cache-Control', 'no-store');
    checkCaller(request, token);
    if (pathname === '/launcher/file') return serveFile(request, response, searchParams, options.file);
    if (pathname === '/launcher/committed') return serveCommittedFile(request, response, searchParams, options.file);
    if (pathname === '/launcher/relay' && options.relay) return relay(request, response, searchParams, options.relay);
    throw new Refusal(404, 'route', `The launcher has no route ${pathname}.`);
  }

  const server = createServer((request, response) =>
    answer(request, response).catch((error) => refuse(response, error)),
  );
  await once(server.listen(options.port, '127.0.0.1'), 'listening').catch((error) => {
    throw explainListenFailure(error, options.port);
  });
  return { server, token, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}
