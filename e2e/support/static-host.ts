import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

/** A plain static host that serves the folder under a sub-path, with no headers of its own. */
export async function startStaticHost(folder, path = '/tools/rdf editor/') {
  const base = encodeURI(path);
  const files = sirv(folder, { dev: true });
  const missing = [];
  const server = createServer((request, response) => {
    const { url } = request;
    const notFound = () => {
      missing.push(url);
      response.writeHead(404).end();
    };
    if (!url.startsWith(base)) return notFound();
    request.url = url.slice(base.length - 1);
    files(request, response, notFound);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${base}`, missing, stop };
}
