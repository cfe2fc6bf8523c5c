import type { Graph } from '../../document/graph.ts';
import { languageRank } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { textOfKey } from '../analysis/values.ts';
import { Lexicon } from './lexicon.ts';
import { LinkCounts } from './link-counts.ts';
import type { RowSource } from './row-source.ts';
import { TermKinds } from './term-kinds.ts';

/** A graph, with what all of its segments share. */
export class Corpus {
  readonly lexicon = new Lexicon();
  readonly kinds: TermKinds;
  readonly links: LinkCounts;

  constructor(
    readonly graph: Graph,
    readonly languages: () => readonly string[],
  ) {
    this.kinds = new TermKinds(graph.terms);
    this.links = new LinkCounts(graph);
  }

  /** A resource's distinct labels, the best for the user's languages first. */
  labelsOf(resource: TermId, source: RowSource): string[] {
    const { terms } = this.graph;
    const labels = source.labelsOf(resource);
    if (labels.length < 2) return labels.map((label) => textOfKey(terms.key(label)));
    const languages = this.languages();
    const ranked = labels.map((label) => {
      const key = terms.key(label);
      const language = /"@([^"]*?)(?:--[a-z]+)?$/.exec(key)?.[1].toLowerCase() ?? '';
      return { label, text: textOfKey(key), rank: languageRank(language, languages) };
    });
    ranked.sort((a, b) => a.rank - b.rank || a.label - b.label);
    return [...new Set(ranked.map(({ text }) => text))];
  }
}
