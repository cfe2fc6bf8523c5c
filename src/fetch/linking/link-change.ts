import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { rewriteRows, withTerm } from '../../document/edit/rewrite.ts';
import type { Graph } from '../../document/graph.ts';
import { RDFS, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { newResourceQuads } from '../../resources/changes/builders.ts';
import { isLabel } from '../../resources/description.ts';
import { type MintHabit, mintHabit, mintIri } from '../../resources/habits/minting.ts';
import { peersOf } from '../../resources/habits/peers.ts';
import { plural } from '../../text/plural.ts';
import { prefixesAfter } from '../merge/merge-plan.ts';
import { plainWords } from '../name-match.ts';

/** Rows with one text, and what they are to point to: `iri`, or else a new resource of the document's own. */
export interface RowsLink {
  readonly rows: readonly number[];
  readonly iri?: string;
  readonly type?: string;
  /** Tells a new resource from another of the same name. */
  readonly country?: string;
}

/** Bare numbers are the keys of other records, and the next sheet of those would claim the ones that follow. */
function habitFor({ graph, prefixes }: RdfDocument, type: string | undefined): MintHabit {
  const habit = mintHabit(graph, type, prefixes['']);
  const isBorrowed = type === undefined || peersOf(graph, type).length === 0;
  return isBorrowed && habit.kind === 'number' && /[/#]$/.test(habit.stem)
    ? { kind: 'slug', stem: habit.stem, style: 'kebab-case' }
    : habit;
}

/** A resource that has a label keeps it, and gets the text as another name. */
function keptName(graph: Graph, resource: Term, text: Quad, added: readonly Quad[]): Quad[] {
  const own = [
    ...graph.quads(graph.rowsWith('subject', graph.terms.find(resource))),
    ...added.filter(({ subject }) => subject.equals(resource)),
  ];
  if (own.some(({ object }) => object.termType === 'Literal' && object.value === text.object.value)) return [];
  const predicate = own.some(isLabel) ? `${SKOS}altLabel` : `${RDFS}label`;
  return [quadOf(resource, factory.namedNode(predicate), text.object, text.graph)];
}

/** Puts each resource in the place of its text, as edits in place. A new resource always has the text as its label. */
export function linkChange(
  document: RdfDocument,
  links: readonly RowsLink[],
  keepNames: boolean,
): Change & { readonly made: number } {
  const { graph } = document;
  const taken = new Set<string>();
  const made = new Map<string, Term>();
  const targets = new Map<number, Term>();
  const described: Quad[] = [];

  function localFor({ type, country }: RowsLink, label: Literal): Term {
    const key = JSON.stringify([type, country, plainWords(label.value)]);
    const known = made.get(key);
    if (known) return known;
    const iri = mintIri(graph, { label: label.value, taken }, habitFor(document, type));
    described.push(...newResourceQuads(graph, { type, labels: [label], iri, taken }).quads);
    made.set(key, iri);
    return iri;
  }

  for (const link of links) {
    const text = graph.quad(link.rows[0]);
    const resource = link.iri ? factory.namedNode(link.iri) : localFor(link, text.object as Literal);
    if (keepNames) described.push(...keptName(graph, resource, text, described));
    for (const row of link.rows) targets.set(row, resource);
  }
  const label = `Literal to URI in ${plural(targets.size, 'row')}`;
  const rewrite = rewriteRows(graph, label, targets.keys(), (quad) =>
    withTerm(quad, 2, targets.get(graph.rowOf(quad)) ?? quad.object),
  );
  const added = [...rewrite.added, ...described];
  return { ...rewrite, added, prefixes: prefixesAfter(added, document), made: made.size };
}
