import type { ExplainedHit } from '../../profile/profile.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { explain } from '../../search/explain.ts';
import { tierOf } from '../../search/name-fit.ts';
import { rank } from '../../search/search.ts';
import type { SearchIndex } from '../../search/search-index.ts';
import { Problem } from '../../task/problem.ts';
import type { Caller } from '../tab.ts';
import { type Inquiry, indexesIn } from './search-scope.ts';

export async function why(
  caller: Caller,
  { request }: Inquiry,
  collection: string,
  resource: TermKey,
  signal: AbortSignal,
): Promise<ExplainedHit> {
  const [index] = await indexesIn(caller, collection === 'library' ? 'library' : 'document', { signal });
  return explain(index, request, resource, signal);
}

/** A resource is given as in a cell of the table, or by its whole label. */
async function resourceNamed(
  { workspace }: Caller,
  typed: string,
  indexes: readonly SearchIndex[],
  signal: AbortSignal,
): Promise<TermKey> {
  const parser = new TermParser(workspace?.document.prefixes ?? {}, workspace?.document.base ?? '');
  if (!['text', 'bare', 'quoted'].includes(parser.formOf(typed))) return termKey(parser.parse(typed, 'subject'));
  const { ranked } = await rank(indexes, { q: `"${typed.replace(/["“”\\]/g, ' ')}"`, pageSize: 1 }, { signal });
  const [best] = ranked;
  if (best && tierOf(best.entity.fit) > 0) return best.run.index.graph.terms.key(best.entity.subject);
  throw new Problem(`No resource has the label “${typed}”.`, {
    hint: 'Give its whole label, its IRI or a prefixed name.',
  });
}

/** From the first collection in which it matches, or else the first that describes it. */
export async function whyNot(
  caller: Caller,
  { scope, request }: Inquiry,
  typed: string,
  signal: AbortSignal,
): Promise<ExplainedHit> {
  const indexes = await indexesIn(caller, scope, { signal });
  const resource = await resourceNamed(caller, typed.trim(), indexes, signal);
  const term = termFromKey(resource);
  const describing = indexes.filter(({ graph }) => graph.rowsWith('subject', graph.terms.find(term)).length > 0);
  const asked = describing.length > 0 ? describing : indexes;
  const answers = await Promise.all(asked.map((index) => explain(index, request, resource, signal)));
  return answers.find(({ matched }) => matched) ?? answers[0];
}
