import { once } from 'node:events';
import { createServer } from 'node:http';

/** A server on 127.0.0.1 that records what it is asked. `handle(request, response, url)` answers. */
export async function startServer(handle) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    let body = '';
    for await (const chunk of request) body += chunk;
    seen.push({ method: request.method, url, headers: request.headers, body, time: Date.now() });
    await handle(request, response, url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = async () => {
    if (!server.listening) return;
    server.closeAllConnections();
    await once(server.close(), 'close');
  };
  return { url: `http://127.0.0.1:${server.address().port}`, seen, close };
}

/** Answers with CORS allowed. */
export function send(response, status, type, body, headers = {}) {
  const cors = {
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Allow-Headers': 'Authorization, Content-Type',
    'Access-Control-Expose-Headers': '*',
  };
  response.writeHead(status, { 'Content-Type': type, ...cors, ...headers }).end(body);
}
