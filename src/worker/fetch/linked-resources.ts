import type { Graph } from '../../document/graph.ts';
import { listEntries } from '../../fetch/library/entries.ts';
import { SAME_THING } from '../../fetch/merge/twins.ts';
import { servesIri } from '../../fetch/presets/served-iris.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { OWL, RDF, RDF_TYPE, RDFS } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { factory, type Term, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { commonest, idOfIri } from '../../resources/habits/sample.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Workspace } from '../workspace.ts';
import { finders } from './literal-to-uri.ts';
import { openLibrary } from './open-library.ts';
import { presets } from './presets.ts';
import { type LinkScope, presetFitter, rowsByPredicate } from './text-values.ts';

/** A resource of the document, and the IRI to ask about: its own, or one that it is the same as. */
export interface LinkedResource {
  readonly resource: TermKey;
  readonly iri: string;
}

/** The offline library, each IRI's own address, or a live preset. */
export type FactSource = 'library' | 'address' | `preset ${string}`;

/** What one predicate links to at one host. */
export interface LinkedGroup {
  readonly predicate: TermView;
  readonly host: string;
  readonly members: readonly LinkedResource[];
  readonly source: FactSource;
  /** Whether facts are probably wanted. Other links may be to pictures, web pages or the document's own kin. */
  readonly isLikely: boolean;
}

const isAddress = (term: Term): boolean => term.termType === 'NamedNode' && /^https?:\/\/[^/]/.test(term.value);
const hostOf = (iri: string): string => iri.split('/')[2] ?? '';
const isStructural = (predicate: string): boolean =>
  [RDF, RDFS, OWL].some((namespace) => predicate.startsWith(namespace)) && !/#(sameAs|seeAlso)$/.test(predicate);

/** The links in a scope, as the predicate and the resource at the far end. A type's members count as linked too. */
async function linksIn(graph: Graph, scope: LinkScope): Promise<Map<string, LinkedResource[]>> {
  const links = new Map<string, LinkedResource[]>();
  const aliasesOf = (term: Term): LinkedResource[] =>
    SAME_THING.flatMap((predicate) => valuesOf(graph, term, predicate))
      .filter(isAddress)
      .map(({ value }) => ({ resource: termKey(term), iri: value }));
  const withAliases = (term: Term): LinkedResource[] => [{ resource: term.value, iri: term.value }, ...aliasesOf(term)];
  for (const [id, rows] of await rowsByPredicate(graph, scope, isAddress)) {
    const predicate = graph.terms.key(id);
    const ends = (column: Int32Array): Term[] =>
      Array.from(new Set(rows.map((row) => column[row])), (end) => graph.terms.term(end));
    if (SAME_THING.includes(predicate)) links.set(predicate, ends(graph.rows.subjects).flatMap(aliasesOf));
    else if (!isStructural(predicate)) links.set(predicate, ends(graph.rows.objects).flatMap(withAliases));
  }
  if (scope.type) {
    const members = graph.index.subjects(idOfIri(graph, RDF_TYPE), graph.terms.find(termFromKey(scope.type)));
    const named = members.map((id) => graph.terms.term(id)).filter(isAddress);
    links.set(
      scope.type,
      named.map(({ value }) => ({ resource: value, iri: value })),
    );
  }
  return links;
}

/** What facts could be fetched for, and from where. No host is contacted. */
export async function linkedGroups(
  workspace: Workspace,
  scope: LinkScope,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<LinkedGroup[]> {
  const { graph } = workspace.document;
  const { graph: library } = await openLibrary(workspace.tab, { signal, onProgress });
  const [entries, catalog, fit] = await Promise.all([listEntries(), presets(), presetFitter()]);
  // The library's copy of something fetched would never show a change at its source.
  const copies = new Set(entries.filter(({ kind }) => kind === 'fetched').map(({ key }) => key));
  const isHeld = ({ iri }: LinkedResource): boolean =>
    !copies.has(iri) && library.index.predicates(idOfIri(library, iri)).length > 1;
  const first = graph.rows.inOrder()[0];
  const firstSubject = first === undefined ? '' : graph.quad(first).subject.value;
  const home = hostOf(firstSubject);
  const isServed = catalog.presets.some(({ preset }) => servesIri(preset, firstSubject));
  const isOwn = (link: LinkedResource): boolean =>
    !isServed &&
    hostOf(link.iri) === home &&
    graph.index.count('spo', idOfIri(graph, link.iri)) > 0 &&
    !copies.has(link.iri);

  const groups: LinkedGroup[] = [];
  for (const [key, links] of await linksIn(graph, scope)) {
    const outside = links.filter((link) => isHeld(link) || !isOwn(link));
    for (const members of groupBy(outside, (link) => `${isHeld(link)} ${hostOf(link.iri)}`).values()) {
      const host = hostOf(members[0].iri);
      const serving = catalog.presets.filter(({ preset }) => servesIri(preset, members[0].iri)).map(({ id }) => id);
      const finder = commonest(members.flatMap(({ iri }) => workspace.state(finders).get(iri) ?? []));
      const fitting = finder ?? serving.find((id) => fit(key).includes(id));
      // Of several presets for one host, such as Wikidata's, any but the right one would drop the facts.
      const preset = fitting ?? (serving.length === 1 ? serving[0] : undefined);
      const source = isHeld(members[0]) ? 'library' : preset ? (`preset ${preset}` as const) : 'address';
      const isLikely =
        source === 'library' || (fitting !== undefined && host !== home) || members.some(({ iri }) => copies.has(iri));
      groups.push({ predicate: workspace.view(factory.namedNode(key)), host, members, source, isLikely });
    }
  }
  return groups.sort((a, b) => Number(b.isLikely) - Number(a.isLikely));
}
