import { construct, select } from '../../fetch/remote/sparql-client.ts';
import type { Row } from '../../fetch/remote/sparql-results.ts';
import { sparqlIri, variableList } from '../../fetch/remote/sparql-text.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory } from '../../rdf/terms.ts';
import { plural } from '../../task/plural.ts';
import { Problem } from '../../task/problem.ts';
import { tokenize } from '../query-text.ts';
import { type Endpoint, looksLikeCap, type Verdict, verdictOn } from './endpoint.ts';
import { partsOf, type QueryParts, solutionsOf } from './query-parts.ts';
import type { TripleSink } from './whole-construct.ts';
import { completeSelect } from './whole-select.ts';

const RESOURCES_PER_REQUEST = 100;

/** What a description holds is up to the server, so its triples cannot be counted. Virtuoso stops one past its cap. */
const doubtOf = (host: string, size: number): string | undefined =>
  looksLikeCap(size) || looksLikeCap(size - 1)
    ? `${host} sent exactly ${plural(size, 'triple')}, which is a common limit. It may have cut the result off without saying so.`
    : undefined;

async function describeAll(
  { connection, options }: Endpoint,
  { prologue, dataset }: QueryParts,
  names: readonly string[],
  batchSize: number,
  sink: TripleSink,
): Promise<void> {
  for (let from = 0; from < names.length; from += batchSize) {
    const batch = names.slice(from, from + batchSize).join(' ');
    const { quads, incomplete } = await construct(connection, `${prologue}DESCRIBE ${batch} ${dataset}`, options);
    // A label holds for one reply only.
    await sink.add(quads.map((quad) => mapBlankNodes(quad, ({ value }) => factory.blankNode(`r${from}_${value}`))));
    if (incomplete) throw new Problem(incomplete);
  }
}

/** A row cap cuts a DESCRIBE's list of resources. So this reads that list, and describes a longer one in batches. */
export async function completeDescribe(
  endpoint: Endpoint,
  query: string,
  { size, incomplete }: { readonly size: number; readonly incomplete?: string },
  sink: TripleSink,
): Promise<Verdict> {
  const { connection, options, host } = endpoint;
  const parts = partsOf(query);
  const targets = tokenize(parts.head);
  const named = targets.filter(({ kind }) => kind === 'iri' || kind === 'name').map(({ text }) => text);
  const asSent = incomplete ? { incomplete } : { doubt: doubtOf(host, size) };
  if (size === 0 || named.length === targets.length) return asSent;

  const variables = new Set(targets.filter(({ kind }) => kind === 'variable').map(({ text }) => text.slice(1)));
  const listed = variableList([...variables]);
  const listing = `${parts.prologue}SELECT DISTINCT ${listed || '*'} ${parts.dataset}WHERE { ${solutionsOf(parts, listed)} }`;
  let shortfall = incomplete;
  try {
    const first = await endpoint.step('Resources', () => select(connection, listing, options));
    const pages: (readonly Row[])[] = [];
    const verdict = await completeSelect(endpoint, listing, first, {
      maxRows: sink.maxRows,
      add: (rows) => void pages.push(rows),
    });
    if (verdict.incomplete) return { incomplete: `Not every resource is described. ${verdict.incomplete}` };
    if (pages.length === 0) return verdict.doubt ? verdict : asSent;

    shortfall = `${host} describes only about ${plural(first.rows.length, 'resource')} at a time.`;
    const terms = pages.flat().flatMap((row) => Object.values(row));
    const iris = new Set(terms.flatMap((term) => (term?.termType === 'NamedNode' ? [term.value] : [])));
    const names = [...named, ...Array.from(iris, sparqlIri)];
    const batchSize = Math.min(RESOURCES_PER_REQUEST, first.rows.length);
    await endpoint.step('Descriptions', () => describeAll(endpoint, parts, names, batchSize, sink));
    const hasBlanks = terms.some((term) => term?.termType === 'BlankNode');
    return hasBlanks ? { incomplete: `${shortfall} Blank nodes cannot be asked for by name, and may be missing.` } : {};
  } catch (error) {
    return verdictOn(error, endpoint, shortfall);
  }
}
