import { type Completion, type CompletionSlot, complete, type VocabularyTerm } from '../../document/edit/completion.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { describeError } from '../../task/problem.ts';
import type { Caller } from '../tab.ts';
import { vocabulary } from './vocabulary.ts';

export interface Suggestions {
  readonly completions: readonly Completion[];
  /** Why only the document's own terms are offered, when that is so. */
  readonly shortfall?: string;
}

export async function suggest(
  { workspace, tab }: Caller,
  text: string,
  slot: CompletionSlot,
  signal: AbortSignal,
): Promise<Suggestions> {
  let shortfall: string | undefined;
  const terms = await vocabulary().catch((error) => {
    shortfall = describeError(error);
    return new Map<string, VocabularyTerm>();
  });
  // A sheet is mapped before its document exists.
  const { graph, prefixes } = workspace?.document ?? {
    graph: new (await import('../../document/graph.ts')).Graph(),
    prefixes: {},
  };
  signal.throwIfAborted();
  return {
    completions: complete(
      { graph, prefixes: shownPrefixes(prefixes), languages: tab.languages, vocabulary: terms },
      text,
      slot,
    ),
    shortfall,
  };
}

export const describe = async (iri: string): Promise<VocabularyTerm | undefined> => (await vocabulary()).get(iri);
