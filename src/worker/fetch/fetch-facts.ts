/**
 * Facts are gathered one resource at a time and held here as they come, so a run that is cancelled or fails leaves
 * what it had. The next run under the same id asks only for the rest.
 */
import { type DifferingValues, type FetchedFacts, factsChange } from '../../fetch/facts/facts-change.ts';
import type { Offer } from '../../fetch/merge/offer.ts';
import { addressOffer, hitOffer, libraryOffer } from '../../fetch/offers.ts';
import type { Confirm, FetchContext } from '../../fetch/presets/preset-backend.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { LABEL_PREDICATES, RDF_TYPE } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { termFromKey } from '../../rdf/terms.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { describeError, hasCode } from '../../task/problem.ts';
import { type OnProgress, Slicer } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { type ChangePreview, stageChange } from '../operations/change-preview.ts';
import type { Workspace } from '../workspace.ts';
import { contextOf } from './fetching.ts';
import type { FactSource, LinkedGroup, LinkedResource } from './linked-resources.ts';
import { serviceOf, servicePacer } from './literal-to-uri.ts';
import { resolvePreset } from './presets.ts';

export interface FactProperty {
  readonly predicate: TermView;
  /** How many of the resources it came for. */
  readonly count: number;
  readonly isTicked: boolean;
}

export interface GatheredFacts {
  readonly fetched: number;
  readonly wanted: number;
  readonly properties: readonly FactProperty[];
  readonly faults: readonly string[];
}

interface FactRun {
  id?: string;
  wanted: number;
  facts: Map<string, FetchedFacts>;
  faults: string[];
}

/** After so many failures in a row, a service is left in peace. */
const PATIENCE = 3;

const lastRun = (): FactRun => ({ wanted: 0, facts: new Map(), faults: [] });
const keyOf = ({ resource, iri }: LinkedResource): string => `${resource} ${iri}`;

async function offerFrom(source: FactSource, iri: string, label: string, given: FetchContext): Promise<Offer> {
  if (source === 'library') return libraryOffer(iri, given);
  // An old copy, in a cache or in the library, would pass for the source's word that nothing has changed.
  const context = { ...given, bypassCache: true, openLibrary: () => Promise.reject(new Error('No copy is wanted.')) };
  const { signal } = context;
  if (source === 'address')
    return servicePacer.run(new URL(iri).host, signal, () => addressOffer(iri, undefined, context));
  const listed = await resolvePreset({ id: source.slice('preset '.length) });
  return servicePacer.run(serviceOf(listed.preset), signal, () => hitOffer(listed, { iri, label, types: [] }, context));
}

export async function gather(
  workspace: Workspace,
  id: string,
  groups: readonly Pick<LinkedGroup, 'members' | 'source'>[],
  signal: AbortSignal,
  onProgress: OnProgress,
  confirm: Confirm,
): Promise<void> {
  const run = workspace.state(lastRun);
  const wanted = new Set(groups.flatMap(({ members }) => members.map(keyOf))).size;
  Object.assign(run, { id, wanted, faults: [], facts: run.id === id ? run.facts : new Map() });
  const { facts, faults } = run;
  const context = contextOf(workspace.tab, signal, undefined, confirm);
  const slicer = new Slicer(signal);
  for (const { members, source } of groups) {
    let failures = 0;
    for (const member of members) {
      if (facts.has(keyOf(member))) continue;
      onProgress({ label: `Fetched ${facts.size} of ${wanted}`, done: facts.size, total: wanted });
      const resource = termFromKey(member.resource);
      const name = workspace.nameOf(resource);
      try {
        const { subject, extents, notice } = await offerFrom(source, member.iri, name, context);
        if (subject) facts.set(keyOf(member), { resource, subject, quads: [...extents.values()][0] });
        if (!subject) faults.push(`${name}: The reply says nothing about ${member.iri}.`);
        else if (notice) faults.push(`${name}: ${notice}`);
        failures = 0;
      } catch (error) {
        signal.throwIfAborted();
        faults.push(`${name}: ${describeError(error)}`);
        // A record that is gone is no sign of a service in trouble.
        if (source !== 'library' && !hasCode(error, 'http-404', 'http-410', 'no-record')) failures++;
        if (failures >= PATIENCE || hasCode(error, 'offline', 'consent', 'http-429')) break;
      }
      if (slicer.due) await slicer.pause();
    }
  }
}

/** What the last run has brought. Properties that were fetched before are ticked, or else all but the names. */
export function gathered(workspace: Workspace): GatheredFacts {
  const { graph } = workspace.document;
  const { facts, wanted, faults } = workspace.state(lastRun);
  const uses = [...facts.values()].flatMap(({ resource, subject, quads }) => {
    const own = groupBy(
      quads.filter((quad) => quad.subject.value === subject),
      ({ predicate }) => predicate.value,
    );
    return Array.from(own.values(), ([{ predicate }]) => ({ resource, predicate }));
  });
  const properties = Array.from(
    groupBy(uses, ({ predicate }) => predicate.value),
    ([iri, group]) => {
      const isName = LABEL_PREDICATES.includes(iri);
      const held = group.filter(({ resource }) => valuesOf(graph, resource, iri).length > 0);
      const isKnown = !isName && iri !== RDF_TYPE && held.length * 2 > group.length;
      const isNeeded = !isName || group.some(({ resource }) => workspace.labelOf(resource) === undefined);
      return { predicate: workspace.view(group[0].predicate), count: group.length, isKnown, isNeeded };
    },
  );
  const isAgain = properties.some(({ isKnown }) => isKnown);
  return {
    fetched: facts.size,
    wanted,
    faults,
    properties: properties.map(({ isKnown, isNeeded, ...rest }) => ({
      ...rest,
      isTicked: isAgain ? isKnown : isNeeded,
    })),
  };
}

export async function planFacts(
  workspace: Workspace,
  properties: readonly string[],
  onDiffering: DifferingValues,
  signal: AbortSignal,
): Promise<ChangePreview> {
  const facts = [...workspace.state(lastRun).facts.values()];
  const { value, revision } = await workspace.plan(() =>
    factsChange(workspace.document, facts, properties, onDiffering, signal),
  );
  const { change, present, differing, unconfirmed } = value;
  const notes = [
    differing > 0 && `${plural(differing, 'value differs', 'values differ')} between the source and the document.`,
    present > 0 && `${plural(present, 'value is', 'values are')} in the document already.`,
    unconfirmed > 0 && `The source lacks ${plural(unconfirmed, 'value')} of the document’s, which will stay.`,
  ].filter((note) => note !== false);
  return stageChange(workspace, change, revision, { notes });
}
