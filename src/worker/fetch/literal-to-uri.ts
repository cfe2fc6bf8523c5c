import { traitsOf } from '../../fetch/linking/clues.ts';
import { linkChange, type RowsLink } from '../../fetch/linking/link-change.ts';
import { SERVICE_PAUSE_MS } from '../../fetch/linking/pace.ts';
import { plainWords, searchSpellings } from '../../fetch/name-match.ts';
import type { Preset } from '../../fetch/presets/preset.ts';
import { type Confirm, isOffline } from '../../fetch/presets/preset-backend.ts';
import { searchService } from '../../fetch/presets/preset-search.ts';
import { Pacer } from '../../net/pacer.ts';
import { hasScheme } from '../../rdf/iri.ts';
import type { Revision, UndoStep, Workspace } from '../workspace.ts';
import { contextOf, type FetchedHits, loggedSearch } from './fetching.ts';
import { resolvePreset } from './presets.ts';
import type { ShownCandidate } from './text-values.ts';

export interface TextsLinked {
  readonly rows: number;
  /** How many local resources were made. */
  readonly made: number;
  readonly step?: UndoStep;
}

export const servicePacer = new Pacer(SERVICE_PAUSE_MS);

export const serviceOf = ({ backend }: Preset): string =>
  'url' in backend && backend.url ? new URL(backend.url).host : backend.type;

/** By a hit's IRI, the live preset that found it, and so can describe it. */
export const finders = (): Map<string, string> => new Map();

/** Looks a name up in each of its spellings. Calls to one service wait their turn, whichever presets make them. */
export async function lookUp(
  workspace: Workspace,
  id: string,
  name: string,
  signal: AbortSignal,
  confirm: Confirm,
): Promise<ShownCandidate[]> {
  const listed = await resolvePreset({ id });
  const isLocal = isOffline(listed.preset);
  const context = contextOf(workspace.tab, signal, undefined, confirm);
  const library = isLocal ? await context.openLibrary(context) : undefined;
  const found = new Map<string, ShownCandidate>();
  for (const spelling of searchSpellings(name)) {
    const asked = { keywords: isLocal ? plainWords(spelling).join(' ') : spelling, page: 1 };
    if (!asked.keywords) continue;
    const run = (): Promise<FetchedHits> => loggedSearch(listed, asked, context, searchService);
    const { hits } = await (isLocal ? run() : servicePacer.run(serviceOf(listed.preset), signal, run));
    // The library may answer with a blank node, which nothing outside it can link to.
    for (const hit of hits.filter(({ iri }) => hasScheme(iri) && !found.has(iri))) {
      const facts = library?.holding(hit.iri).mapped.filter(({ subject }) => subject.value === hit.iri);
      found.set(hit.iri, { ...hit, traits: traitsOf(hit, facts) });
      if (!isLocal) workspace.state(finders).set(hit.iri, id);
    }
  }
  return [...found.values()];
}

/** Links the rows as one undo step. `revision` is the one that their texts were read at. */
export async function linkTexts(
  workspace: Workspace,
  links: readonly RowsLink[],
  keepNames: boolean,
  revision: Revision,
): Promise<TextsLinked> {
  workspace.requireCurrent(revision);
  const { made, ...change } = linkChange(workspace.document, links, keepNames);
  const applied = await workspace.commit(change, revision);
  return { rows: applied?.removed.length ?? 0, made, step: applied?.step };
}
