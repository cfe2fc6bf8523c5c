import MiniSearch from 'minisearch';
import { timed } from '../measure.ts';
import { readDocuments, timeQueries } from './workload.ts';

const index = new MiniSearch({ fields: ['text'] });
let documents = [];

export async function load(url) {
  documents = await readDocuments(url);
}

export const build = () => timed(() => index.addAll(documents));

export function query(queries, options = {}) {
  return timeQueries(queries, (text) => index.search(text, { combineWith: 'AND', ...options }).slice(0, 10).length);
}

export const typing = (queries) => query(queries, { prefix: (_, at, words) => at === words.length - 1 });
