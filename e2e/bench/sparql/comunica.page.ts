import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { Parser, Store } from 'n3';
import { timeQuery } from './time-query.ts';

const engine = new QueryEngine();
const store = new Store();

export async function open(url) {
  store.addQuads(new Parser({ format: 'N-Triples' }).parse(await (await fetch(url)).text()));
}

export const time = timeQuery(
  async (text) => (await (await engine.queryBindings(text, { sources: [store] })).toArray()).length,
);
