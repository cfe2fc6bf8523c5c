import { mapBlankNodes, variablesIn } from '../../rdf/term-parts.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { grouped, plural } from '../../text/plural.ts';
import type { SparqlWriter } from '../protocol/sparql-text.ts';
import type { PendingWrite } from './baseline.ts';
import { type BlankGroup, blankGroups } from './blank-groups.ts';
import { BlankFinder } from './blank-patterns.ts';
import type { Store } from './store-check.ts';

/** Stores take too long to plan larger joins. */
const MOST_PATTERN_TRIPLES = 120;
/** Each is looked for by a request of its own. */
const MOST_CLUSTERS = 1000;
const SAMPLED_TRIPLES = 5;

export interface BlankOperation {
  readonly text: string;
  /** An ASK query, and the answer to it once the operation has taken effect. */
  readonly sign: { readonly query: string; readonly expected: boolean };
}

export function checkLimits(groups: readonly BlankGroup[]): void {
  const hint = 'Write back fewer such edits at a time, or send the whole graph to the store.';
  const clusters = groups.flatMap((group) => group.clusters).length;
  if (clusters > MOST_CLUSTERS) {
    const message = `One update edits at most ${plural(MOST_CLUSTERS, 'blank node')}, and this has ${grouped(clusters)}.`;
    throw new Problem(message, { hint });
  }
  for (const group of groups) {
    const size = group.clusters.reduce((sum, { quads }) => sum + quads.length, 0);
    if (size > MOST_PATTERN_TRIPLES) {
      const message = `Finding the edited blank nodes in the store would take a pattern of ${plural(size, 'triple')}, and the limit is ${MOST_PATTERN_TRIPLES}.`;
      throw new Problem(message, { hint });
    }
    if ([...group.removed, ...group.added].some(({ graph }) => graph.termType === 'BlankNode')) {
      throw new Problem('An update cannot write to a graph that is named by a blank node.', {
        hint: 'Give it an IRI.',
      });
    }
  }
}

const asVariable = (term: Term): Term => factory.variable(term.value);

/** The operations for changes that all have blank nodes. Rejects unless the store has each old node exactly once. */
export async function blankOperations(
  store: Store,
  changes: PendingWrite,
  writer: SparqlWriter,
  { signal, onProgress }: TaskOptions,
): Promise<BlankOperation[]> {
  if (changes.removed.length + changes.added.length === 0) return [];
  const groups = blankGroups(changes, store.isWholeGraph);
  checkLimits(groups);

  // The document's labels may be ones that a store's parser refuses.
  const labels = new Map<string, Term>();
  const renumbered = (term: Term): Term => {
    if (!labels.has(term.value)) labels.set(term.value, factory.blankNode(`new${labels.size + 1}`));
    return labels.get(term.value) ?? term;
  };

  const operations: BlankOperation[] = [];
  for (const { clusters, removed, added } of groups) {
    onProgress?.({ label: 'Finding blank nodes', done: operations.length, total: groups.length });
    const finder = new BlankFinder(store, writer, clusters);
    const patterns: string[] = [];
    for (const cluster of clusters) patterns.push(await finder.find(cluster, signal));
    const deleting = removed.map((quad) => finder.withVariables(quad));
    const inserting = added.map((quad) => mapBlankNodes(finder.withVariables(quad), renumbered));
    const clauses = [
      deleting.length > 0 && `DELETE {\n${writer.block(deleting, finder.matched)}}`,
      inserting.length > 0 && `INSERT {\n${writer.block(inserting)}}`,
      patterns.length > 0 ? `WHERE {\n${patterns.join('')}}` : 'WHERE { }',
    ];
    const sample = inserting.slice(0, SAMPLED_TRIPLES).map((quad) => mapBlankNodes(quad, asVariable));
    const areBlank = variablesIn(sample).map((name) => `FILTER(isBlank(?${name}))\n`);
    const expected = sample.length > 0;
    const pattern = expected ? writer.block(sample) + areBlank.join('') : patterns[0];
    const query = `${writer.prologue}ASK {\n${pattern}}`;
    operations.push({ text: clauses.filter(Boolean).join('\n'), sign: { query, expected } });
  }
  return operations;
}
