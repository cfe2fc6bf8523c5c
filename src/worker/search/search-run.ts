import type { TermId } from '../../document/term-id.ts';
import type { Profile } from '../../profile/profile.ts';
import { leadingLabel } from '../../rdf/opaque-name.ts';
import { localName, shrinkIri } from '../../rdf/prefixes.ts';
import { termFromKey } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { NAME_FIT } from '../../search/name-fit.ts';
import { type NearMatches, nearMatches } from '../../search/near.ts';
import { HIT_FIELDS, type QueryFault, type SearchReply, type SearchValidation } from '../../search/request.ts';
import { requestShape } from '../../search/request-shape.ts';
import { requestText } from '../../search/request-text.ts';
import { matchingSubjects, search } from '../../search/search.ts';
import { faultOf, plan as planOf, validate } from '../../search/validate.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { type QueryRunner, trackQuery } from '../queries/tracked-query.ts';
import type { Caller } from '../tab.ts';
import { restrictTable } from '../table/table-state.ts';
import type { Workspace } from '../workspace.ts';
import { indexOfDocument } from './document-index.ts';
import { type Inquiry, indexesIn, type SearchScope } from './search-scope.ts';

/** Only what the user asks for outright goes into the query log. A `profile` also times each operator. */
export type Occasion = 'refresh' | 'submit' | 'profile';

export interface SearchAnswer {
  readonly reply: SearchReply;
  /** Not valid when `q` cannot be read, and the near matches are all there is. */
  readonly reading: SearchValidation;
  readonly near?: NearMatches;
  /** Of such a `q`, unless it is a pasted label. */
  readonly fault?: QueryFault;
  /** By IRI, the prefixed names of what the reply mentions, or the labels of opaque classes and predicates. */
  readonly names: ReadonlyMap<string, string>;
}

const TARGETS: Readonly<Record<SearchScope, string>> = {
  document: 'document',
  library: 'library',
  both: 'document and library',
};

function namesIn(
  { workspace }: Caller,
  { hits: results, facets }: SearchReply,
  near?: NearMatches,
): Map<string, string> {
  const hits = [...results, ...(near?.reply.hits ?? [])];
  const declared = workspace?.document.prefixes ?? {};
  const names = new Map<string, string>();
  const note = (iri: string, fallback: string): void => {
    if (!names.has(iri)) names.set(iri, shrinkIri(iri, declared) ?? shrinkIri(iri, WELL_KNOWN_PREFIXES) ?? fallback);
  };
  const counted = [...(facets?.class ?? []), ...(facets?.predicate ?? [])].map(({ value }) => value);
  const mentioned = hits.flatMap(({ types, snippets, fields }) => [
    ...types,
    ...snippets.map(({ predicate }) => predicate),
    ...(fields.predicate ?? []),
  ]);
  for (const iri of new Set([...counted, ...mentioned])) {
    const label = leadingLabel(iri, workspace?.labelOf(termFromKey(iri)));
    if (label && !hits.some(({ link }) => link === iri)) names.set(iri, label);
    else note(iri, localName(iri));
  }
  for (const { link } of hits) note(link, link);
  return names;
}

/** Aborting gives the hits so far. A fault in the query is an answer, not an error. */
export async function run(
  caller: Caller,
  inquiry: Inquiry,
  occasion: Occasion,
  signal: AbortSignal,
  onProgress?: TaskOptions['onProgress'],
): Promise<SearchAnswer | { readonly fault: QueryFault }> {
  const { scope, request, timeLimitMs } = inquiry;
  const indexes = await indexesIn(caller, scope, { signal, onProgress });
  const perform = async (signal: AbortSignal): Promise<{ reply: SearchReply; rows: number; profile: Profile }> => {
    const reply = await search(indexes, request, {
      signal,
      timeLimitMs,
      facets: true,
      timeOperators: occasion === 'profile',
    });
    return { reply, rows: reply.total, profile: reply.profile };
  };
  const submit = (): ReturnType<typeof perform> => {
    const [text, shape] = [requestText(request), requestShape(request, indexes[0].namespaceOf)];
    return trackQuery({ kind: 'search', text, shape, target: TARGETS[scope], request: inquiry }, signal, perform);
  };
  const options = { signal, timeLimitMs };
  try {
    const { reply } = await (occasion === 'refresh' ? perform(signal) : submit());
    const near = await nearMatches(indexes, request, reply, options);
    return { reply, near, reading: await validate(indexes, request, options), names: namesIn(caller, reply, near) };
  } catch (error) {
    const fault = faultOf(error);
    const near = fault.source === 'q' ? await nearMatches(indexes, request, undefined, options) : undefined;
    const isPasted = near?.reply.bestFit === NAME_FIT.written;
    // Half a query is nearly always faulty, and its last results are of more use than these.
    if (!near || (request.prefix && !isPasted)) return { fault };
    const reply = { ...near.reply, hits: [], total: 0 };
    const names = namesIn(caller, reply, near);
    return { reply, near, reading: { valid: false, fault }, names, fault: isPasted ? undefined : fault };
  }
}

export async function plan(caller: Caller, { scope, request }: Inquiry, signal: AbortSignal): Promise<Profile> {
  return planOf(await indexesIn(caller, scope, { signal }), request, signal);
}

/** All the document's resources that the search finds. */
export async function subjectsFound(
  workspace: Workspace,
  { request }: Inquiry,
  signal: AbortSignal,
): Promise<Set<TermId>> {
  const index = indexOfDocument(workspace);
  await index.build({ signal });
  const { subjects, incomplete } = await matchingSubjects(index, request, { signal, withBlankNodes: true });
  signal.throwIfAborted();
  if (incomplete) throw new Problem(incomplete, { hint: 'Narrow the search, then try again.' });
  return subjects;
}

/** Shows in the table only the rows of the matching entities, with those of the blank nodes under them. */
export async function filterTable(workspace: Workspace, inquiry: Inquiry, signal: AbortSignal): Promise<void> {
  await restrictTable(workspace, await subjectsFound(workspace, inquiry, signal), requestText(inquiry.request));
}

export const runAgain: QueryRunner = async (caller, stored, { signal, bypassCache }) => {
  const { z } = await import('../../text/schema.ts');
  const request = z.object({
    q: z.string(),
    nq: z.string(),
    fq: z.array(z.string()),
    page: z.number(),
    pageSize: z.number(),
    sortbydate: z.boolean(),
    field: z.array(z.enum(HIT_FIELDS)),
    prefix: z.boolean(),
  });
  const scope = z.enum(['document', 'library', 'both']);
  const { data } = z
    .object({ scope, request: request.partial(), timeLimitMs: z.number().optional() })
    .safeParse(stored);
  if (!data) throw new Problem('This logged search cannot be read.', { hint: 'Type it into the Search panel again.' });
  const options = { signal, bypassCache, timeLimitMs: data.timeLimitMs, facets: true };
  const { total, profile } = await search(await indexesIn(caller, data.scope, { signal }), data.request, options);
  return { rows: total, profile };
};
