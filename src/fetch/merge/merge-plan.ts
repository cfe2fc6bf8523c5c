// A merge is planned before anything changes. The arriving facts are moved to their target and graph, their blank
// nodes are kept apart from the document's, and each triple is compared with what is there: new, present, or another
// value of the same property. The preview shows these lines, and those that stay ticked become one `Change`.

import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { DCTERMS, OWL } from '../../rdf/namespaces.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadKey, quadOf, type Term, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { linkQuads } from '../../resources/changes/builders.ts';
import { pointsTo } from '../../resources/description.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { Slicer } from '../../task/slicer.ts';
import { BlankNodePlacer } from './blank-nodes.ts';
import { type Compared, comparer } from './comparison.ts';
import type { Links } from './ticks.ts';
import { SAME_THING } from './twins.ts';

export interface MergeFacts {
  readonly quads: readonly Quad[];
  /** The IRI of the resource that they describe. */
  readonly subject?: string;
  /** True when every quad hangs from `subject`, by a link or a chain of them. */
  readonly rooted?: boolean;
  /** The IRI of where they came from. */
  readonly source?: string;
  /** True when the labels are the document's own. */
  readonly keepBlankNodes?: boolean;
}

export interface MergeOptions {
  /** A resource of the document that takes the facts, in place of the fetched subject. */
  readonly target?: TermKey;
  readonly provenance: 'none' | 'source' | 'graph';
  /** A triple to add, from a resource of the document to whichever takes the facts. */
  readonly link?: { readonly from: TermKey; readonly predicate: string };
}

/** A run of lines with one predicate: about the resource, about what it links to, or added by the options. */
export interface MergeGroup {
  readonly predicate: string;
  readonly about: 'resource' | 'others' | 'options';
  readonly start: number;
  readonly count: number;
}

export interface MergePlan {
  /** The facts come first, in an order that no option alters, and then the lines that the options add. */
  readonly lines: readonly Compared[];
  readonly groups: readonly MergeGroup[];
  readonly links?: Links;
}

const SAME_AS = factory.namedNode(`${OWL}sameAs`);
const SOURCE = factory.namedNode(`${DCTERMS}source`);

async function mapInSlices<A, B>(items: readonly A[], slicer: Slicer, map: (item: A) => B): Promise<B[]> {
  const mapped: B[] = [];
  for (const item of items) {
    if (mapped.push(map(item)) % 256 === 0 && slicer.due) await slicer.pause();
  }
  return mapped;
}

function linksOf(quads: readonly Quad[], root: Term, length: number): Links {
  const nodes = new Map([[termKey(root), 0]]);
  for (const { subject } of quads) if (!nodes.has(termKey(subject))) nodes.set(termKey(subject), nodes.size);
  const links = { from: new Int32Array(length), to: new Int32Array(length).fill(-1) };
  quads.forEach((quad, line) => {
    const [near, far] = pointsTo(root, quad) ? [quad.object, quad.subject] : [quad.subject, quad.object];
    links.from[line] = nodes.get(termKey(near)) ?? 0;
    links.to[line] = nodes.get(termKey(far)) ?? -1;
  });
  return links;
}

/** The graph for facts that name none: the source's if asked for, or else the one that describes the subject. */
function graphFor(subject: Term | undefined, facts: MergeFacts, options: MergeOptions, { graph }: RdfDocument): Term {
  if (options.provenance === 'graph' && facts.source) return factory.namedNode(facts.source);
  const [row] = subject ? graph.rowsWith('subject', graph.terms.find(subject)) : [];
  return row === undefined ? factory.defaultGraph() : graph.quad(row).graph;
}

/** Works out what merging would add, and how each triple stands to the document. It changes nothing. */
export async function planMerge(
  facts: MergeFacts,
  options: MergeOptions,
  document: RdfDocument,
  signal?: AbortSignal,
): Promise<MergePlan> {
  const slicer = new Slicer(signal);
  const fetched = facts.subject === undefined ? undefined : factory.namedNode(facts.subject);
  const target =
    fetched && options.target && options.target !== fetched.value ? termFromKey(options.target) : undefined;
  const subject = target ?? fetched;
  const graph = graphFor(subject, facts, options, document);

  const distinct = new Map<string, Quad>();
  await mapInSlices(facts.quads, slicer, (quad) => distinct.set(quadKey(quad), quad));
  const sections = groupBy(distinct.values(), (quad) =>
    !fetched || quad.subject.equals(fetched) ? 'resource' : 'others',
  );
  const groups: MergeGroup[] = [];
  const ordered: Quad[] = [];
  const append = (about: MergeGroup['about'], quads: readonly Quad[]): void => {
    for (const [predicate, group] of groupBy(quads, (quad) => quad.predicate.value)) {
      groups.push({ predicate, about, start: ordered.length, count: group.length });
      for (const quad of group) ordered.push(quad);
    }
  };
  for (const about of ['resource', 'others'] as const) append(about, sections.get(about) ?? []);

  const swap = (term: Term): Term => (target && term.equals(fetched) ? target : term);
  // A prefix keeps the arriving labels apart from a blank target's until they have their places.
  const apart = (quad: Quad): Quad =>
    target?.termType === 'BlankNode' ? mapBlankNodes(quad, ({ value }) => factory.blankNode(` ${value}`)) : quad;
  let quads = await mapInSlices(ordered, slicer, (given) => {
    const quad = apart(given);
    return quadOf(swap(quad.subject), quad.predicate, swap(quad.object), quad.graph.value ? quad.graph : graph);
  });
  if (!facts.keepBlankNodes) {
    const placer = new BlankNodePlacer(quads, document.graph, document.source.blankPrefix);
    if (target?.termType === 'BlankNode') placer.keep(target);
    await mapInSlices(quads, slicer, (quad) => placer.match(quad));
    quads = await mapInSlices(quads, slicer, (quad) => placer.place(quad));
  }

  const added: Quad[] = [];
  const isJoined = (term: Term): boolean =>
    SAME_THING.some((predicate) => valuesOf(document.graph, term, predicate).some((value) => value.equals(fetched)));
  if (target && fetched && !isJoined(target)) added.push(quadOf(target, SAME_AS, fetched, graph));
  if (subject && options.link) {
    added.push(...linkQuads(document.graph, termFromKey(options.link.from), options.link.predicate, subject));
  }
  if (subject && facts.source && options.provenance === 'source') {
    added.push(quadOf(subject, SOURCE, factory.namedNode(facts.source), graph));
  }
  const links = facts.rooted && fetched ? linksOf(ordered, fetched, ordered.length + added.length) : undefined;
  append('options', added);
  quads = quads.concat(added);

  const compare = comparer(quads, document.graph);
  const byOptions = new Set(added);
  const lines = await mapInSlices(quads, slicer, (quad): Compared => {
    const isSelfLink = target && quad.predicate.equals(SAME_AS) && quad.subject.equals(quad.object);
    const line = isSelfLink ? { quad, status: 'present' as const, others: [] } : compare(quad);
    // A link to a second author takes nothing from the first.
    return line.status === 'differs' && byOptions.has(quad) ? { quad, status: 'new', others: [] } : line;
  });
  return { lines, groups, links };
}

/** The document's prefixes with the well-known ones that these quads need, or undefined if they need none. */
export function prefixesAfter(added: readonly Quad[], { prefixes }: RdfDocument): Change['prefixes'] {
  const missing = missingPrefixes(added, prefixes);
  return Object.keys(missing).length > 0 ? { ...prefixes, ...missing } : undefined;
}

/** The one change that merges the chosen lines. With `replace`, the values that they differ from are removed. */
export function changeOf(chosen: readonly Compared[], replace: boolean, label: string, document: RdfDocument): Change {
  const added = chosen.filter(({ status }) => status !== 'present').map(({ quad }) => quad);
  const rivals = new Set(chosen.filter(({ status }) => replace && status === 'differs').map(({ others }) => others));
  return { label, removed: [...rivals].flat(), added, prefixes: prefixesAfter(added, document) };
}
