import { Parser } from 'n3';
import { median, percentile } from '../measure.ts';

const ROUNDS = 3;

export const readQuads = async (url) => new Parser({ format: 'N-Triples' }).parse(await (await fetch(url)).text());

/** What the peers index: for each subject, its literals as one text. */
export async function readDocuments(url) {
  const literals = new Map();
  for (const { subject, object } of await readQuads(url)) {
    if (!literals.has(subject.value)) literals.set(subject.value, []);
    if (object.termType === 'Literal') literals.get(subject.value).push(object.value);
  }
  return Array.from(literals.values(), (texts, id) => ({ id, text: texts.join('\n') }));
}

/** After one round to warm up, each query's median of three rounds; then the median and p95 over the queries. */
export async function timeQueries(queries, run) {
  const times = queries.map(() => []);
  let found = 0;
  for (const query of queries) found += await run(query);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, query] of queries.entries()) {
      const start = performance.now();
      await run(query);
      times[index].push(performance.now() - start);
    }
  }
  if (found === 0) throw new Error(`No query found anything. The first is: ${queries[0]}`);
  const medians = times.map(median);
  return { median: median(medians), p95: percentile(medians, 0.95) };
}
