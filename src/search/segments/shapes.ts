import type { Graph } from '../../document/graph.ts';
import type { TermId } from '../../document/term-id.ts';
import { hostOf } from '../analysis/names.ts';
import { IntList } from '../postings/int-list.ts';
import { CLASS, type EntityTree, PREDICATE } from './entity-tree.ts';

export type Feature = 'class' | 'predicate' | 'graph';
const TAGS: Readonly<Record<Feature, number>> = { class: 0, predicate: 1, graph: 2 };
const TAG_BITS = 2;

/**
 * An entity's host, classes, predicates and graphs are its shape. Most entities share theirs with many others, so
 * filters and facets work on each shape once, and not on each entity.
 */
export class Shapes {
  constructor(
    readonly hosts: readonly string[],
    private readonly starts: Int32Array,
    /** Term ids, each with its feature's tag in the low bits. */
    private readonly features: Int32Array,
  ) {}

  get count(): number {
    return this.hosts.length;
  }

  termsOf(shape: number, feature: Feature): TermId[] {
    const tag = TAGS[feature];
    const terms: TermId[] = [];
    for (let index = this.starts[shape]; index < this.starts[shape + 1]; index++) {
      const tagged = this.features[index];
      if ((tagged & ((1 << TAG_BITS) - 1)) === tag) terms.push(tagged >> TAG_BITS);
    }
    return terms;
  }
}

export class ShapesBuilder {
  private readonly hosts: string[] = [];
  private readonly starts = new IntList();
  private readonly features = new IntList();
  private readonly byHash = new Map<number, number[]>();
  private host = '';
  private hostStart = '\0';
  private hostHash = 0;

  constructor(private readonly graph: Graph) {
    this.starts.push(0);
  }

  /** The number of the tree's shape. */
  intern(tree: EntityTree): number {
    this.readHost(this.graph.terms.key(tree.terms.data[0]));
    const own = this.featuresOf(tree);
    let hash = this.hostHash;
    for (const feature of own) hash = (Math.imul(hash, 0x01000193) ^ feature) & 0x3fffffff;
    const alike = this.byHash.get(hash) ?? [];
    for (const shape of alike) if (this.isSame(shape, own)) return shape;
    for (const feature of own) this.features.push(feature);
    this.starts.push(this.features.length);
    const shape = this.hosts.push(this.host) - 1;
    this.byHash.set(hash, [...alike, shape]);
    return shape;
  }

  finish(): Shapes {
    return new Shapes(this.hosts, this.starts.toArray(), this.features.toArray());
  }

  private readHost(iri: string): void {
    if (iri.startsWith(this.hostStart)) return;
    this.host = hostOf(iri);
    this.hostStart = /^[^/]*\/\/[^/]*\//.exec(iri)?.[0] ?? '\0';
    this.hostHash = 0;
    for (const char of this.host) this.hostHash = Math.imul(this.hostHash, 31) + char.charCodeAt(0);
  }

  private featuresOf({ terms, roles, rows }: EntityTree): number[] {
    const own: number[] = [];
    let mayRepeat = false;
    let lastPredicate = 0;
    for (let node = 1; node < terms.length; node++) {
      const term = terms.data[node];
      if (roles.data[node] === CLASS) own.push((term << TAG_BITS) | TAGS.class);
      if (roles.data[node] !== PREDICATE) continue;
      own.push((term << TAG_BITS) | TAGS.predicate);
      mayRepeat ||= term <= lastPredicate;
      lastPredicate = term;
    }
    const { graphs } = this.graph.rows;
    for (let index = 0; index < rows.length; index++) {
      const graph = graphs[rows.data[index]];
      if (index > 0 && graph === graphs[rows.data[index - 1]]) continue;
      own.push((graph << TAG_BITS) | TAGS.graph);
      mayRepeat ||= index > 0;
    }
    return mayRepeat ? [...new Set(own)] : own;
  }

  private isSame(shape: number, own: readonly number[]): boolean {
    const start = this.starts.data[shape];
    if (this.hosts[shape] !== this.host || this.starts.data[shape + 1] - start !== own.length) return false;
    const { data } = this.features;
    for (let index = 0; index < own.length; index++) if (data[start + index] !== own[index]) return false;
    return true;
  }
}
