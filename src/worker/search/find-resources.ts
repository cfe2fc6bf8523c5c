import { expandName, localName } from '../../rdf/prefixes.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { nearMatches, withNearMatches } from '../../search/near.ts';
import type { Highlighted, SearchHit } from '../../search/request.ts';
import type { Workspace } from '../workspace.ts';
import { indexOfDocument } from './document-index.ts';

export interface FoundResource {
  readonly term: TermView;
  readonly heading: Highlighted;
  /** Its first class, by label or local name. */
  readonly type?: string;
  /** The text that matched, when that is not the heading: a synonym, say, or a link. Its predicate is named as `type` is. */
  readonly matched?: Highlighted & { readonly predicate: string };
}

const SPARE = 3;
const MOST_WORDS = 20;
const LONGEST_TEXT = 300;

/** The search index's ranking of plain words, the last of which may be unfinished, with the near matches. */
async function ranked(
  workspace: Workspace,
  text: string,
  most: number,
  signal: AbortSignal,
): Promise<readonly SearchHit[]> {
  // Without punctuation and capitals, nothing in a label can be taken for the query language.
  const words = text.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? [];
  if (words.length === 0) return [];
  const index = indexOfDocument(workspace);
  // The next letter wants the same index, so only closing the document stops the building.
  await index.build({ signal: workspace.signal });
  signal.throwIfAborted();
  const request = { q: words.slice(0, MOST_WORDS).join(' '), pageSize: most, field: [], prefix: true };
  const reply = await index.search(request, { signal });
  return withNearMatches(reply.hits, await nearMatches([index], request, reply, { signal, text }));
}

/** The resource that the text spells out, as an IRI, a prefixed name or a blank label. */
function namedOutright({ document: { graph, prefixes } }: Workspace, text: string): TermKey | undefined {
  if (!/^[^\s"[?]*:\S+$/.test(text)) return undefined;
  return [text.replace(/^<|>$/g, ''), expandName(text, shownPrefixes(prefixes))].find((key) => {
    const id = key ? graph.terms.find(termFromKey(key)) : undefined;
    return id !== undefined && graph.index.count('spo', id) + graph.index.count('osp', id) > 0;
  });
}

/** The resources that someone who types this may mean, best first. */
export async function findResources(
  workspace: Workspace,
  typed: string,
  most: number,
  signal: AbortSignal,
): Promise<FoundResource[]> {
  const text = typed.trim().slice(0, LONGEST_TEXT);
  const hits = await ranked(workspace, text, most * SPARE, signal);
  const nameOf = (iri: string): string => workspace.labelOf(termFromKey(iri)) ?? localName(iri);
  const found = hits
    // An unlabelled blank node, such as an axiom that repeats a definition, is nowhere that anyone means to go.
    .filter(({ link, title }) => title.length > 0 || !link.startsWith('_:'))
    .slice(0, most)
    .map(
      ({ link, heading, types: [type], snippets: [snippet] }): FoundResource => ({
        term: workspace.view(termFromKey(link)),
        heading,
        type: type && nameOf(type),
        matched:
          heading.marks.length === 0 && snippet ? { ...snippet, predicate: nameOf(snippet.predicate) } : undefined,
      }),
    );
  const named = namedOutright(workspace, text);
  if (!named) return found;
  const term = workspace.view(termFromKey(named));
  const first = { term, heading: { text: term.label ?? localName(named), marks: [] } };
  return [first, ...found.filter((other) => other.term.key !== named)].slice(0, most);
}
