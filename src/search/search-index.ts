import type { Graph } from '../document/graph.ts';
import type { TermId } from '../document/term-dictionary.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import { Problem } from '../task/problem.ts';
import type { TaskOptions } from '../task/slicer.ts';
import type { Origin, SearchOptions, SearchReply, SearchRequest } from './request.ts';

export interface IndexOptions {
  /** What hits and profiles call this collection. */
  readonly name?: string;
  /** Prefixes that queries may use, beside the well-known ones. */
  readonly prefixes?: () => Prefixes;
  /** The user's languages, most wanted first. */
  readonly languages?: () => readonly string[];
  /** Asked at query time, possibly for every entity, so it should be a lookup that allocates nothing. */
  readonly originOf?: (entity: TermId) => Origin | undefined;
}

/** The index of one graph. It watches the graph's rows, so it needs no word of edits. */
export class SearchIndex {
  constructor(
    readonly graph: Graph,
    readonly options: IndexOptions = {},
  ) {}

  /** Indexes, in slices, whatever is not indexed yet. A search does this itself when it has to. */
  async build(_options: TaskOptions = {}): Promise<void> {}

  async search(_request: SearchRequest, _options: SearchOptions = {}): Promise<SearchReply> {
    throw new Problem('Search is not available in this build.');
  }

  dispose(): void {}
}
