import { languageRank } from '../../document/labels.ts';
import { languageOf } from '../../fetch/languages.ts';
import type { Status } from '../../fetch/merge/comparison.ts';
import {
  changeOf,
  type MergeGroup,
  type MergeOptions,
  type MergePlan,
  planMerge,
} from '../../fetch/merge/merge-plan.ts';
import type { Extent, Offer } from '../../fetch/merge/offer.ts';
import type { Links } from '../../fetch/merge/ticks.ts';
import { type ResourceTwin, twinsByIdentifier } from '../../fetch/merge/twins.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { type QuadView, type TermView, viewTerm } from '../../rdf/term-view.ts';
import { factory, type Term, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { isLabel } from '../../resources/description.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { Caller } from '../tab.ts';
import type { Revision, Workspace } from '../workspace.ts';
import { namesakesOf } from './namesakes.ts';
import { stagedOffer, unstage } from './staging.ts';

export interface PreviewRequest extends Omit<MergeOptions, 'link'> {
  readonly id: string;
  /** The offer's first when absent. */
  readonly extent?: Extent;
  /** The selected resource, which could be the target. */
  readonly selected?: TermKey;
  /** The predicate, as typed, of a link from the selected resource. */
  readonly linkBy?: string;
}

export interface PreviewGroup extends Omit<MergeGroup, 'predicate'> {
  readonly predicate: TermView;
}

export interface PreviewTwin extends Pick<ResourceTwin, 'by'> {
  readonly resource: TermView;
  readonly types: readonly string[];
}

export interface Preview {
  readonly revision: Revision;
  /** What it answers, with the extent filled in. */
  readonly request: PreviewRequest & { readonly extent: Extent };
  readonly title: string;
  readonly subject?: string;
  readonly source?: string;
  readonly notice?: string;
  readonly extents: readonly Extent[];
  /** The selected resource, when it can take the facts. */
  readonly selected?: TermView;
  /** The document's resources that may be the fetched one. */
  readonly twins: readonly PreviewTwin[];
  /** Whether the document describes the fetched IRI itself. */
  readonly isKnown: boolean;
  /** Why `linkBy` gives no link. */
  readonly linkFault?: string;
  readonly groups: readonly PreviewGroup[];
  readonly statuses: readonly Status[];
  readonly links?: Links;
  /** Ask `lines` for the rest. */
  readonly firstLines: readonly PreviewLine[];
}

export interface PreviewLine {
  readonly quad: QuadView;
  /** The first few present values that it differs from, or the graphs that already hold it. */
  readonly others: readonly TermView[];
  readonly otherCount: number;
}

export interface Merged {
  readonly added: number;
  readonly removed: number;
  /** The resource that took the facts. */
  readonly resource?: TermKey;
  /** The first row added. */
  readonly row?: number;
}

interface Planned {
  readonly revision: Revision;
  readonly plan: MergePlan;
  readonly view: (term: Term) => TermView;
}

const OTHERS_SHOWN = 3;
const FIRST_LINES = 100;
const TWINS_SHOWN = 5;
const NAMES_TRIED = 10;

/** The last plan, which the lines on screen and the merge itself are taken from. */
const lastPlan = (): { key?: string; planned?: Planned } => ({});

function viewerFor(workspace: Workspace, { lines }: MergePlan): (term: Term) => TermView {
  const labels = new Map<TermKey, Term>();
  const rank = (label: Term): number => languageRank(languageOf(label), workspace.languages);
  for (const { quad } of lines) {
    if (!isLabel(quad)) continue;
    const best = labels.get(termKey(quad.subject));
    if (!best || rank(quad.object) < rank(best)) labels.set(termKey(quad.subject), quad.object);
  }
  const prefixes = shownPrefixes(workspace.document.prefixes);
  return (term) => viewTerm(term, prefixes, (node) => workspace.labelOf(node) ?? labels.get(termKey(node))?.value);
}

async function twinsOf(workspace: Workspace, { subject, title, extents }: Offer): Promise<PreviewTwin[]> {
  if (!subject) return [];
  const { graph } = workspace.document;
  const facts = [...extents.values()].flat().filter((quad) => quad.subject.value === subject);
  const found = twinsByIdentifier(graph, subject, facts);
  for (const name of [...new Set([title, ...facts.filter(isLabel).map(({ object }) => object.value)])].slice(
    0,
    NAMES_TRIED,
  )) {
    for (const resource of await namesakesOf(workspace, name)) found.push({ resource, by: 'name' });
  }
  const others = found.filter(({ resource }) => resource.value !== subject);
  return Array.from(groupBy(others, ({ resource }) => termKey(resource)).values(), ([best]) => best)
    .slice(0, TWINS_SHOWN)
    .map(({ resource, by }) => ({
      resource: workspace.view(resource),
      by,
      types: valuesOf(graph, resource, RDF_TYPE).map(workspace.nameOf),
    }));
}

function linkOf({ document }: Workspace, request: PreviewRequest): Pick<MergeOptions, 'link'> & { fault?: string } {
  const { selected: from, linkBy, target } = request;
  if (!from || !linkBy?.trim() || from === target) return {};
  try {
    const { value: predicate } = new TermParser(document.prefixes, document.base).parse(linkBy, 'predicate');
    return { link: { from, predicate } };
  } catch (error) {
    if (error instanceof Problem) return { fault: describeError(error) };
    throw error;
  }
}

/** The plan for a request, against the document as it is now. */
async function planned(workspace: Workspace, request: PreviewRequest, signal?: AbortSignal): Promise<Planned> {
  const { id, extent = 'document', target, provenance } = request;
  const { link } = linkOf(workspace, request);
  const key = JSON.stringify([id, extent, target, provenance, link]);
  const last = workspace.state(lastPlan);
  if (last.key === key && last.planned && workspace.isCurrent(last.planned.revision)) return last.planned;
  const offer = stagedOffer(workspace, id);
  const facts = { ...offer, quads: offer.extents.get(extent) ?? [], rooted: extent !== 'document' };
  const { value: plan, revision } = await workspace.plan(() =>
    planMerge(facts, { target, provenance, link }, workspace.document, signal),
  );
  last.key = key;
  last.planned = { plan, revision, view: viewerFor(workspace, plan) };
  return last.planned;
}

export async function preview(workspace: Workspace, asked: PreviewRequest, signal: AbortSignal): Promise<Preview> {
  const offer = stagedOffer(workspace, asked.id);
  const { title, subject, source, notice, extents } = offer;
  const { graph } = workspace.document;
  const twins = await twinsOf(workspace, offer);
  const isKnown = subject !== undefined && graph.index.count('spo', idOfIri(graph, subject)) > 0;
  // A name or an identifier is for the user to judge, but a link has been judged already.
  const joined = twins.filter(({ by }) => by === 'link');
  const target = asked.target ?? (joined.length === 1 && !isKnown ? joined[0].resource.key : subject);
  const request = { ...asked, target, extent: asked.extent ?? [...extents.keys()][0] };
  const { plan, view, revision } = await planned(workspace, request, signal);
  const selected = subject && asked.selected && asked.selected !== subject ? termFromKey(asked.selected) : undefined;
  return {
    revision,
    request,
    title,
    subject,
    source,
    notice,
    extents: [...extents.keys()],
    selected: selected?.termType === 'NamedNode' || selected?.termType === 'BlankNode' ? view(selected) : undefined,
    twins,
    isKnown,
    linkFault: linkOf(workspace, request).fault,
    groups: plan.groups.map((group) => ({ ...group, predicate: view(factory.namedNode(group.predicate)) })),
    statuses: plan.lines.map(({ status }) => status),
    links: plan.links,
    firstLines: await lines(workspace, request, 0, FIRST_LINES),
  };
}

export async function lines(
  workspace: Workspace,
  request: PreviewRequest,
  start: number,
  end: number,
): Promise<PreviewLine[]> {
  const { plan, view } = await planned(workspace, request);
  return plan.lines.slice(start, end).map(({ quad, status, others }) => ({
    quad: [view(quad.subject), view(quad.predicate), view(quad.object), view(quad.graph)],
    others: others.slice(0, OTHERS_SHOWN).map((other) => view(status === 'elsewhere' ? other.graph : other.object)),
    otherCount: others.length,
  }));
}

export async function merge(
  workspace: Workspace,
  { request, revision }: Pick<Preview, 'request' | 'revision'>,
  chosen: Uint8Array,
  replace: boolean,
): Promise<Merged> {
  const { title } = stagedOffer(workspace, request.id);
  const { plan } = await planned(workspace, request);
  const taken = plan.lines.filter((_, line) => chosen[line]);
  const applied = await workspace.commit(changeOf(taken, replace, `Merge ${title}`, workspace.document), revision);
  return {
    added: applied?.added.length ?? 0,
    removed: applied?.removed.length ?? 0,
    resource: request.target,
    row: applied?.rows?.[0],
  };
}

/** An offer has gone already if its document has. */
export function discard({ workspace }: Caller, id: string): void {
  if (!workspace) return;
  unstage(workspace, id);
  workspace.state(lastPlan).planned = undefined;
}
