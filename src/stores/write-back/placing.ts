/*
 * In many stores the default graph is the union of all graphs. An update that names no graph then does something else
 * than the document shows: RDF4J deletes from every graph and inserts into none, Fuseki changes a graph that no query
 * sees, and Virtuoso refuses. So each change is given its graphs first.
 *
 * A removed triple leaves the graphs that hold it, and a blank node is edited in the graph that holds it. An added
 * triple goes by the first of these that has one answer, and is refused if none has:
 *
 *   1. the graphs of the triple that it replaces, which has its subject and one more of its terms;
 *   2. the graph that has its subject with its predicate, or else its subject at all;
 *   3. for a subject new to the store: the graphs of the same statement about a subject that was renamed, or those of
 *      the other added triples that mention it, or the store's usual graph.
 */
import { append, groupBy } from '../../rdf/group-by.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { blankLabelsIn, hasBlankNode } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadKeys, quadOf } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { ask } from '../protocol/sparql-client.ts';
import { SparqlWriter } from '../protocol/sparql-text.ts';
import type { PendingWrite } from './baseline.ts';
import { blankGroups, type Cluster } from './blank-groups.ts';
import { checkLimits } from './blank-operations.ts';
import { BlankFinder } from './blank-patterns.ts';
import { type Store, spellingsOf } from './store-check.ts';
import { graphsMatching, type StoreGraphs, usualGraph } from './store-graphs.ts';

const GRAPHS_NAMED = 5;

export const isInDefault = ({ graph }: Quad): boolean => graph.termType === 'DefaultGraph';

/** The answer that all agree on, if there is one. */
function agreed(answers: readonly StoreGraphs[] = []): StoreGraphs | undefined {
  const distinct = new Set(answers.map((graphs) => graphs.map(({ value }) => value).join('>')));
  return distinct.size === 1 ? answers[0] : undefined;
}

/** What a triple has in common with one that it replaces, the surest sign first. The last is for a renamed subject. */
function likenesses(quad: Quad): string[] {
  const [s, p, o] = quadKeys(quad);
  const language = quad.object.termType === 'Literal' ? quad.object.language : '';
  return [`language ${s} ${p} ${language}`, `value ${s} ${p}`, `predicate ${s} ${o}`, `subject ${p} ${o}`];
}

function refusal(what: string, graphs: StoreGraphs, hint: string): Problem {
  const names = graphs.slice(0, GRAPHS_NAMED).map(({ value }) => (value ? `<${value}>` : 'no graph'));
  const among = graphs.length > 1 ? `: ${names.join(' or ')}${graphs.length > GRAPHS_NAMED ? ' or others' : ''}` : '';
  const message = `This store’s default graph shows all its graphs together, and it is not clear which one ${what} belongs in${among}.`;
  return new Problem(message, { code: 'unclear-graph', hint });
}

async function graphOfCluster(store: Store, cluster: Cluster, { signal }: TaskOptions): Promise<StoreGraphs> {
  const finder = new BlankFinder(store, new SparqlWriter(), [cluster]);
  const pattern = await finder.find(cluster, signal);
  const [graphs] = await graphsMatching(store, [pattern], { signal });
  // A pattern whose triples are spread over several graphs also matches in the union alone.
  const touching = cluster.labels.map((_, n) => `{ ?b${n + 1} ?link ?other } UNION { ?other ?link ?b${n + 1} }`);
  const query = `ASK { ${pattern} GRAPH ?g { ${touching.join(' UNION ')} } }`;
  const isSpread =
    graphs[0]?.termType === 'DefaultGraph' && (await ask(store.connection, query, { signal, fresh: true }));
  if (graphs.length === 1 && !isSpread) return graphs;
  throw refusal(`the blank node _:${cluster.labels[0]}`, graphs, 'Open the graph that you mean, and edit it there.');
}

/** The graphs of what the store has already: the triples to remove, and all around the blank nodes that are edited. */
async function placeOld(store: Store, pending: PendingWrite, options: TaskOptions): Promise<Map<Quad, StoreGraphs>> {
  const writer = new SparqlWriter();
  const removed = pending.removed.filter((quad) => isInDefault(quad) && !hasBlankNode(quad));
  const patterns = removed.map(({ subject, predicate, object }) =>
    spellingsOf(object, store, writer)
      .map((spelling) => `{ ${writer.term(subject)} ${writer.term(predicate)} ${spelling} }`)
      .join(' UNION '),
  );
  const found = await graphsMatching(store, patterns, options);
  const places = new Map(
    removed.map((quad, index) => [quad, found[index]] as const).filter(([, { length }]) => length),
  );

  const blank = {
    ...pending,
    removed: pending.removed.filter(hasBlankNode),
    added: pending.added.filter(hasBlankNode),
  };
  const groups = blankGroups(blank, store.isWholeGraph);
  checkLimits(groups);
  for (const cluster of groups.flatMap(({ clusters }) => clusters)) {
    const quads = cluster.quads.filter(isInDefault);
    if (quads.length === 0) continue;
    const graphs = await graphOfCluster(store, { labels: [...new Set(quads.flatMap(blankLabelsIn))], quads }, options);
    for (const quad of quads) places.set(quad, graphs);
  }
  return places;
}

/** Gives each quad of the document's default graph as it is in the store: once for each of its graphs. */
export async function placeInUnion(
  store: Store,
  pending: PendingWrite,
  prefixes: Prefixes,
  options: TaskOptions,
): Promise<(quad: Quad) => Quad[]> {
  const places = await placeOld(store, pending, options);
  const replaced = new Map<string, StoreGraphs[]>();
  const ofBlank = new Map<string, StoreGraphs>();
  const isRemoved = new Set(pending.removed);
  for (const [quad, graphs] of places) {
    if (isRemoved.has(quad)) for (const key of likenesses(quad)) append(replaced, key, graphs);
    for (const label of blankLabelsIn(quad)) ofBlank.set(label, graphs);
  }
  const open = new Set(pending.added.filter(isInDefault));
  function settle(graphsOf: (quad: Quad) => StoreGraphs | undefined): void {
    for (const quad of open) {
      const graphs = graphsOf(quad);
      if (!graphs) continue;
      places.set(quad, graphs);
      open.delete(quad);
    }
  }
  function refuse(quad: Quad, graphs: StoreGraphs): never {
    const hint = 'Choose Rows, Show the graph column, and give the row its graph. Or open just one graph of the store.';
    throw refusal(new SparqlWriter(prefixes).triple(quad), graphs, hint);
  }

  settle((quad) =>
    agreed(blankLabelsIn(quad).flatMap((label) => (ofBlank.has(label) ? [ofBlank.get(label) ?? []] : []))),
  );
  for (const sign of [0, 1, 2]) settle((quad) => agreed(replaced.get(likenesses(quad)[sign])));

  const writer = new SparqlWriter();
  for (const withPredicate of [true, false]) {
    const patternOf = ({ subject, predicate }: Quad): string =>
      `${writer.term(subject)} ${withPredicate ? writer.term(predicate) : '?p'} ?o`;
    const patterns = [...new Set([...open].filter(({ subject }) => subject.termType === 'NamedNode').map(patternOf))];
    const found = new Map((await graphsMatching(store, patterns, options)).map((graphs, n) => [patterns[n], graphs]));
    settle((quad) => {
      const graphs = found.get(patternOf(quad)) ?? [];
      return graphs.length > 1 ? refuse(quad, graphs) : graphs.length === 1 ? graphs : undefined;
    });
  }

  settle((quad) => (hasBlankNode(quad) ? undefined : agreed(replaced.get(likenesses(quad)[3]))));
  const mentions = groupBy(
    pending.added.flatMap((quad) => [0, 2].map((position) => ({ key: quadKeys(quad)[position], quad }))),
    ({ key }) => key,
  );
  const graphsOf = (quad: Quad): StoreGraphs[] => (open.has(quad) ? [] : [places.get(quad) ?? [quad.graph]]);
  for (let before = -1; open.size !== before; ) {
    before = open.size;
    settle((quad) => agreed(mentions.get(quadKeys(quad)[0])?.flatMap((mention) => graphsOf(mention.quad))));
  }
  const usual = open.size > 0 ? await usualGraph(store, options.signal) : undefined;
  settle((quad) => usual ?? refuse(quad, []));

  if ([...places.values()].flat().some(({ termType }) => termType === 'BlankNode')) {
    throw new Problem('An update cannot write to a graph that is named by a blank node.', {
      hint: 'Undo the edits to it.',
    });
  }
  return (quad) =>
    (places.get(quad) ?? [factory.defaultGraph()]).map((graph) =>
      quadOf(quad.subject, quad.predicate, quad.object, graph),
    );
}
