import { Store } from 'oxigraph';
import { onTestFinished } from 'vitest';
import { send, startServer } from '../../testing/loopback.ts';

/** Serves until the test ends. */
export async function serve(handle) {
  const server = await startServer(handle);
  onTestFinished(server.close);
  return { ...server, connection: { id: 'test', name: 'Test', kind: 'other', url: `${server.url}/` } };
}

/** Gives every request the same answer. */
export function answering(status, body, headers = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  return serve((_, response) => send(response, status, 'application/json', text, headers));
}

/** Numbers the blank nodes afresh in each reply, as most stores do. */
function relabel(bindings) {
  const labels = new Map();
  for (const term of bindings.flatMap(Object.values).filter(({ type }) => type === 'bnode')) {
    if (!labels.has(term.value)) labels.set(term.value, `b${labels.size}`);
    term.value = labels.get(term.value);
  }
}

/** Oxigraph behind the SPARQL protocol. `rowCap` cuts results short without a word; `before` sees each request. */
export async function startStore(trig, { rowCap = Number.POSITIVE_INFINITY, before } = {}) {
  const store = new Store();
  store.load(`@prefix : <http://e/> . ${trig}`, { format: 'application/trig' });
  const server = await serve((_, response, url) => {
    const fields = new URLSearchParams(server.seen.at(-1).body || url.search);
    if (before?.(fields, store) === 'ignore') return send(response, 200, 'text/html', '<title>Welcome</title>');
    try {
      if (fields.has('update')) {
        store.update(fields.get('update'));
        return send(response, 204, 'text/plain');
      }
      const query = fields.get('query');
      if (/^(CONSTRUCT|DESCRIBE)/m.test(query)) {
        return send(response, 200, 'text/turtle', store.query(query, { results_format: 'text/turtle' }));
      }
      const json = JSON.parse(store.query(query, { results_format: 'json' }));
      if (json.results) {
        json.results.bindings = json.results.bindings.slice(0, rowCap);
        relabel(json.results.bindings);
      }
      send(response, 200, 'application/sparql-results+json', JSON.stringify(json));
    } catch (error) {
      send(response, 400, 'text/plain', error.message);
    }
  });
  return { ...server, store };
}
