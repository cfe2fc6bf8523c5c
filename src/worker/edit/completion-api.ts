import { type Completion, type CompletionSlot, complete, type VocabularyTerm } from '../../document/edit/completion.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { describeError } from '../../task/problem.ts';
import { workspace } from '../workspace.ts';
import { vocabulary } from './vocabulary.ts';

export interface Suggestions {
  readonly completions: readonly Completion[];
  /** Why only the document's own terms are offered, when that is so. */
  readonly shortfall?: string;
}

export const completionApi = {
  async suggest(text: string, slot: CompletionSlot, signal: AbortSignal): Promise<Suggestions> {
    let shortfall: string | undefined;
    const terms = await vocabulary().catch((error) => {
      shortfall = describeError(error);
      return new Map<string, VocabularyTerm>();
    });
    signal.throwIfAborted();
    const { graph, prefixes } = workspace.requireDocument();
    return {
      completions: complete(
        { graph, prefixes: shownPrefixes(prefixes), languages: workspace.languages, vocabulary: terms },
        text,
        slot,
      ),
      shortfall,
    };
  },

  describe: async (iri: string): Promise<VocabularyTerm | undefined> => (await vocabulary()).get(iri),
};
