import { Store } from 'oxigraph';
import { send } from '../../net/testing/loopback.ts';
import { serving } from '../../net/testing/serving.ts';
import { answerSparql } from './answer-sparql.ts';

/** Serves until the test ends. */
export async function serve(handle) {
  const server = await serving(handle);
  return { ...server, connection: { id: 'test', name: 'Test', kind: 'other', url: `${server.url}/` } };
}

/** Gives every request the same answer. */
export function answering(status, body, headers = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  return serve((_, response) => send(response, status, 'application/json', text, headers));
}

/** Oxigraph behind the SPARQL protocol. `before` sees each request, and may answer it with `[status, type, body]`. */
export async function startStore(trig, { rowCap, before, isUnion } = {}) {
  const store = new Store();
  store.load(`@prefix : <http://e/> . ${trig}`, { format: 'application/trig' });
  const server = await serve((_, response, url) => {
    const fields = new URLSearchParams(server.seen.at(-1).body || url.search);
    send(response, ...(before?.(fields, store) || answerSparql(store, fields, rowCap, isUnion)));
  });
  return { ...server, store };
}
