import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type Quad } from '../../rdf/terms.ts';
import { construct, select } from '../../stores/protocol/sparql-client.ts';
import type { SolutionRow } from '../../stores/protocol/sparql-results.ts';
import { sparqlIri, variableList } from '../../stores/protocol/sparql-text.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { tokenize } from '../query-text.ts';
import { type Endpoint, looksLikeCap, type Sink, type Verdict, verdictOn } from './endpoint.ts';
import { partsOf, type QueryParts, solutionsOf } from './query-parts.ts';
import type { TripleReply } from './whole-construct.ts';
import { completeSelect } from './whole-select.ts';

const RESOURCES_PER_REQUEST = 100;

/** What a description holds is up to the server, so its triples cannot be counted. Virtuoso stops one past its cap. */
const doubtOf = (host: string, size: number): string | undefined =>
  looksLikeCap(size) || looksLikeCap(size - 1)
    ? `${host} sent exactly ${plural(size, 'triple')}, which is a common limit. It may have cut the result off without saying so.`
    : undefined;

interface Resources extends Verdict {
  /** As SPARQL. */
  readonly names: readonly string[];
  readonly blanks: number;
  /** As many rows as the server was seen to give in one reply. */
  readonly fitting: number;
}

/** What a DESCRIBE names, and what its variables stand for. */
async function resourcesOf(endpoint: Endpoint, parts: QueryParts, maxRows: number): Promise<Resources> {
  const targets = tokenize(parts.head);
  const named = targets.filter(({ kind }) => kind === 'iri' || kind === 'name').map(({ text }) => text);
  if (named.length === targets.length) return { names: named, blanks: 0, fitting: 1 };
  const listed = variableList([
    ...new Set(targets.flatMap(({ kind, text }) => (kind === 'variable' ? text.slice(1) : []))),
  ]);
  const listing = `${parts.prologue}SELECT DISTINCT ${listed || '*'} ${parts.dataset}WHERE { ${solutionsOf(parts, listed)} }`;
  const first = await endpoint.step('Resources', () => select(endpoint.connection, listing, endpoint.options));
  const pages: (readonly SolutionRow[])[] = [first.rows];
  const verdict = await completeSelect(endpoint, listing, first, { maxRows, add: (rows) => void pages.push(rows) });
  const terms = pages.flat().flatMap((row) => Object.values(row));
  const valuesOf = (type: string): Set<string> =>
    new Set(terms.flatMap((term) => (term?.termType === type ? term.value : [])));
  const names = [...named, ...Array.from(valuesOf('NamedNode'), sparqlIri)];
  return { ...verdict, names, blanks: valuesOf('BlankNode').size, fitting: first.rows.length };
}

/** How many of `wanted` rows the server gives in one reply, asked without reading any of its data. */
async function rowsThatFit({ connection, options }: Endpoint, wanted: number): Promise<number> {
  const numbers = [...Array(Math.ceil(Math.sqrt(wanted))).keys()].join(' ');
  const query = `SELECT * { VALUES ?a { ${numbers} } VALUES ?b { ${numbers} } } LIMIT ${wanted}`;
  return (await select(connection, query, options)).rows.length;
}

/** A row cap cuts a DESCRIBE's list of resources. So this reads that list, and describes a longer one in batches. */
export async function completeDescribe(
  endpoint: Endpoint,
  query: string,
  reply: TripleReply,
  sink: Sink<Quad>,
): Promise<Verdict> {
  if (reply.triples.length === 0) return {};
  const { connection, options, host } = endpoint;
  const parts = partsOf(query);
  let shortfall = reply.incomplete;
  try {
    const { names, blanks, fitting, incomplete, doubt } = await resourcesOf(endpoint, parts, sink.maxRows);
    if (incomplete) return { incomplete: `Some resources may not be described. ${incomplete}` };
    const wanted = names.length + blanks;
    const cap = wanted <= fitting ? fitting : await endpoint.step('Row cap', () => rowsThatFit(endpoint, wanted));
    if (cap >= wanted)
      return shortfall ? { incomplete: shortfall } : { doubt: doubt ?? doubtOf(host, reply.triples.length) };

    shortfall = `${host} describes only about ${plural(cap, 'resource')} at a time.`;
    const batchSize = Math.max(1, Math.min(RESOURCES_PER_REQUEST, cap));
    await endpoint.step('Descriptions', async (received) => {
      for (let from = 0; from < names.length; from += batchSize) {
        const batch = `${parts.prologue}DESCRIBE ${names.slice(from, from + batchSize).join(' ')} ${parts.dataset}`;
        const { quads, incomplete } = await construct(connection, batch, options);
        received(quads.length);
        // A label holds for one reply only.
        await sink.add(quads.map((quad) => mapBlankNodes(quad, ({ value }) => factory.blankNode(`r${from}_${value}`))));
        if (incomplete) throw new Problem(incomplete);
      }
    });
    return blanks > 0
      ? { incomplete: `${shortfall} Blank nodes cannot be asked for by name, and may be missing.` }
      : {};
  } catch (error) {
    return verdictOn(error, endpoint, shortfall);
  }
}
