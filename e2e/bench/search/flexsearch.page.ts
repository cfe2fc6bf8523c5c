import { Index } from 'flexsearch';
import { timed } from '../measure.ts';
import { readDocuments, timeQueries } from './workload.ts';

const index = new Index();
let documents = [];

export async function load(url) {
  documents = await readDocuments(url);
}

export const build = () =>
  timed(() => {
    for (const { id, text } of documents) index.add(id, text);
  });

export const query = (queries) => timeQueries(queries, (text) => index.search(text, { limit: 10 }).length);
