import { groupBy } from '../../rdf/group-by.ts';
import { blankLabelsIn, mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type Quad, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { SparqlWriter } from '../protocol/sparql-text.ts';
import type { Cluster } from './blank-groups.ts';
import { check, type Store, spellingsOf } from './store-check.ts';

/*
 * A blank node has no name that a store would know, so an update finds it by the triples around it:
 *
 *   :ann :address [ :city "Ghent" ]      DELETE { ?b1 :city "Ghent" } INSERT { ?b1 :city "Gent" }
 *                                        WHERE { :ann :address ?b1 . ?b1 :city "Ghent" . FILTER(isBlank(?b1)) … }
 *
 * That is safe only if the pattern matches exactly once, which is asked beforehand.
 */

/** Writes the patterns that find clusters in one store, and the variables that then stand for their terms. */
export class BlankFinder {
  private readonly variables = new Map<string, Term>();
  /** By the text of its triple, the variable for a string that the store may spell in two ways. */
  private readonly strings = new Map<string, string>();

  constructor(
    private readonly store: Store,
    private readonly writer: SparqlWriter,
    clusters: readonly Cluster[],
  ) {
    for (const label of clusters.flatMap(({ labels }) => labels)) {
      this.variables.set(label, factory.variable(`b${this.variables.size + 1}`));
    }
  }

  /** The quad with variables for the store's blank nodes. A new blank node stays one. */
  withVariables(quad: Quad): Quad {
    return mapBlankNodes(quad, (node) => this.variables.get(node.value) ?? node);
  }

  /** A triple that the store has, as its cluster's pattern matches it. */
  matched = (quad: Quad): string => {
    const { subject, predicate, object } = quad;
    const text = this.writer.triple(quad);
    if (spellingsOf(object, this.store, this.writer).length === 1) return text;
    if (!this.strings.has(text)) this.strings.set(text, `?text${this.strings.size + 1}`);
    return `${this.writer.term(subject)} ${this.writer.term(predicate)} ${this.strings.get(text)}`;
  };

  /** With `isClosed`, a node that has further properties does not match. */
  private pattern({ labels, quads }: Cluster, isClosed: boolean): string {
    const { writer, store } = this;
    const patterns = quads.map((quad) => this.withVariables(quad));
    const filters = labels.map((label) => `FILTER(isBlank(?${this.variables.get(label)?.value}))`);
    const triples = writer.block(patterns, this.matched);
    const isOneOf = (variable: string, term: Term): string => {
      const spellings = spellingsOf(term, store, writer);
      return spellings.length === 1 ? `${variable} = ${spellings[0]}` : `${variable} IN (${spellings.join(', ')})`;
    };
    for (const quad of patterns) {
      const variable = this.strings.get(writer.triple(quad));
      if (variable) filters.push(`FILTER(${isOneOf(variable, quad.object)})`);
    }
    for (const graph of isClosed ? groupBy(patterns, (quad) => quad.graph.value).values() : []) {
      for (const node of labels.map((label) => this.variables.get(label) as Term)) {
        const known = graph
          .filter(({ subject }) => subject.equals(node))
          .map(({ predicate, object }) => {
            const value = object.termType === 'Variable' ? 'isBlank(?o)' : isOneOf('?o', object);
            return `(?p = ${writer.term(predicate)} && ${object.termType === 'Quad' ? 'true' : value})`;
          });
        const other = known.length > 0 ? ` FILTER(!(${known.join(' || ')}))` : '';
        filters.push(`FILTER NOT EXISTS { ${writer.inGraph(graph[0].graph, `${writer.term(node)} ?p ?o`)}${other} }`);
      }
    }
    return triples + filters.map((filter) => `  ${filter}\n`).join('');
  }

  private nameOf({ labels, quads }: Cluster): string {
    const link = quads.find(({ subject }) => subject.termType === 'NamedNode');
    const where = link ? ` (under ${this.writer.term(link.subject)} ${this.writer.term(link.predicate)})` : '';
    return `_:${link ? blankLabelsIn(link)[0] : labels[0]}${where}`;
  }

  /** The pattern that matches the cluster, and nothing else, in the store as it is now. */
  async find(cluster: Cluster, signal?: AbortSignal): Promise<string> {
    // A slice may have left some of a node's properties behind.
    for (const isClosed of this.store.isWholeGraph ? [true] : [true, false]) {
      const pattern = this.pattern(cluster, isClosed);
      const names = cluster.labels.map((label) => this.variables.get(label)?.value ?? '');
      const listed = names.map((name) => `?${name}`).join(' ');
      const query = `${this.writer.prologue}SELECT DISTINCT ${listed} WHERE {\n${pattern}} LIMIT 2`;
      const { rows } = await check(this.store, query, signal);
      if (rows.length > 1) {
        const message = `The store has more than one blank node like ${this.nameOf(cluster)}, and an update could not tell them apart.`;
        const hint = 'Undo the edits to it, or send the whole graph to the store.';
        throw new Problem(message, { code: 'ambiguous-blank-node', hint });
      }
      if (rows.length === 1 && new Set(names.map((name) => rows[0][name]?.value)).size === names.length) return pattern;
    }
    const message = `The blank node ${this.nameOf(cluster)} has been changed or removed in the store since you read it.`;
    throw new Problem(message, { code: 'changed-blank-node', hint: 'Undo the edits to it, or open the graph again.' });
  }
}
