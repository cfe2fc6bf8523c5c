import type { Graph } from '../document/graph.ts';
import type { RowObserver } from '../document/row-table.ts';
import type { TermId } from '../document/term-id.ts';
import { namespaceOf, type Prefixes } from '../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../rdf/well-known-prefixes.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { JoinCache } from './match/join-cache.ts';
import type { EntityOrigin, SearchOptions, SearchReply, SearchRequest } from './request.ts';
import { search } from './search.ts';
import { Corpus } from './segments/corpus.ts';
import { LiveSegments } from './segments/live-segments.ts';

export interface IndexOptions {
  /** What hits and profiles call this collection. */
  readonly name?: string;
  /** Prefixes that queries may use, beside the well-known ones. */
  readonly prefixes?: () => Prefixes;
  /** The user's languages, most wanted first. */
  readonly languages?: () => readonly string[];
  /**
   * Gives all entities whose whole label is the query the same score, so that they come in the graph's order. That suits a
   * collection that lists the prominent first: BM25 alone would favour the London with the shortest description.
   */
  readonly namesakesTie?: boolean;
  /** Asked at query time, possibly for every entity, so it should be a lookup that allocates nothing. */
  readonly originOf?: (entity: TermId) => EntityOrigin | undefined;
  /** How to follow the document that the graph belongs to. A graph of no document is watched directly. */
  readonly follow?: (follower: RowObserver) => () => void;
}

function watchRows({ rows }: Graph, observer: RowObserver): () => void {
  rows.observers.add(observer);
  return () => rows.observers.delete(observer);
}

/** The index of one graph. It follows the graph's rows, so it needs no word of edits. */
export class SearchIndex {
  readonly name: string;
  readonly corpus: Corpus;
  readonly live: LiveSegments;
  readonly joinCache = new JoinCache();
  private readonly unfollow: () => void;

  constructor(
    readonly graph: Graph,
    readonly options: IndexOptions = {},
  ) {
    this.name = options.name ?? 'document';
    this.corpus = new Corpus(graph, options.languages ?? (() => ['en']));
    this.live = new LiveSegments(this.corpus);
    this.unfollow = options.follow?.(this.live) ?? watchRows(graph, this.live);
  }

  readonly namespaceOf = (prefix: string): string | undefined =>
    namespaceOf(prefix, this.options.prefixes?.() ?? {}) ?? namespaceOf(prefix, WELL_KNOWN_PREFIXES);

  /** Indexes, in slices, whatever is not indexed yet. A search does this itself when it has to. */
  build(options: TaskOptions = {}): Promise<void> {
    return this.live.update(options);
  }

  search(request: SearchRequest, options: SearchOptions = {}): Promise<SearchReply> {
    return search([this], request, options);
  }

  dispose(): void {
    this.unfollow();
    this.live.dispose();
  }
}
