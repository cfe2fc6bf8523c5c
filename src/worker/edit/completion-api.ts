import { type Completion, type CompletionSlot, complete, type VocabularyTerm } from '../../document/edit/completion.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { describeError } from '../../task/problem.ts';
import type { Workspace } from '../workspace.ts';
import { vocabulary } from './vocabulary.ts';

export interface Suggestions {
  readonly completions: readonly Completion[];
  /** Why only the document's own terms are offered, when that is so. */
  readonly shortfall?: string;
}

export async function suggest(
  workspace: Workspace,
  text: string,
  slot: CompletionSlot,
  signal: AbortSignal,
): Promise<Suggestions> {
  let shortfall: string | undefined;
  const terms = await vocabulary().catch((error) => {
    shortfall = describeError(error);
    return new Map<string, VocabularyTerm>();
  });
  signal.throwIfAborted();
  const { graph, prefixes } = workspace.document;
  return {
    completions: complete(
      { graph, prefixes: shownPrefixes(prefixes), languages: workspace.languages, vocabulary: terms },
      text,
      slot,
    ),
    shortfall,
  };
}

export const describe = async (iri: string): Promise<VocabularyTerm | undefined> => (await vocabulary()).get(iri);
