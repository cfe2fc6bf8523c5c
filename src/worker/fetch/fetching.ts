import type { Hit } from '../../fetch/backends/backend.ts';
import type { Offer } from '../../fetch/merge/offer.ts';
import { addressOffer, hitOffer, libraryOffer } from '../../fetch/offers.ts';
import { type Confirm, type FetchContext, isOffline, openLibraryBackend } from '../../fetch/presets/preset-backend.ts';
import { type ListedPreset, presetJson } from '../../fetch/presets/preset-catalog.ts';
import { type Asked, type PresetHits, searchPreset, searchService } from '../../fetch/presets/preset-search.ts';
import { hasScheme } from '../../rdf/iri.ts';
import { localName, shrinkIri } from '../../rdf/prefixes.ts';
import { type QuadView, viewQuad } from '../../rdf/term-view.ts';
import type { TermKey } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { z } from '../../text/schema.ts';
import { type QueryOutcome, type RunnerOptions, trackQuery } from '../queries/tracked-query.ts';
import type { Caller, Tab } from '../tab.ts';
import type { Workspace } from '../workspace.ts';
import { openLibrary } from './open-library.ts';
import { type PresetRef, resolvePreset } from './presets.ts';
import { stageOffer } from './staging.ts';

export interface ShownHit extends Hit {
  /** Its types, shortened. */
  readonly typeNames: readonly string[];
}

export interface FetchedHits extends Omit<PresetHits, 'hits'> {
  readonly hits: readonly ShownHit[];
}

export interface Trial {
  /** How many triples the source gave, and how many the mapping made of them. */
  readonly fetched: number;
  readonly mapped: number;
  readonly notice?: string;
  /** The first of the mapped ones. */
  readonly quads: readonly QuadView[];
}

const TRIAL_TRIPLES = 60;

export function contextOf(tab: Tab, signal: AbortSignal, onProgress?: OnProgress, confirm?: Confirm): FetchContext {
  return { signal, onProgress, confirm, languages: tab.languages, openLibrary: (options) => openLibrary(tab, options) };
}

const typeName = (type: string): string =>
  hasScheme(type) && type.includes('/') ? (shrinkIri(type, WELL_KNOWN_PREFIXES) ?? localName(type)) : type;

/** Runs a search under the query log. */
export async function loggedSearch(
  listed: ListedPreset,
  asked: Asked,
  context: FetchContext,
  run: typeof searchPreset,
): Promise<FetchedHits> {
  const { id, preset } = listed;
  const query = {
    kind: 'fetch' as const,
    text: asked.keywords,
    shape: `${preset.backend.type}: keywords ${preset.filters.join(' ')}`.trim(),
    target: preset.label,
    request: { id, draft: presetJson(preset), ...asked },
    remote: !isOffline(preset) && !asked.fromLibrary,
  };
  // Loading the library is no part of a query's time.
  if (!query.remote) await openLibraryBackend([], context);
  const { hits, total, hasMore, notice, fromLibrary, profile } = await trackQuery(
    query,
    context.signal,
    async (signal) => {
      const found = await run(listed, asked, { ...context, signal });
      return { ...found, rows: found.total ?? found.hits.length };
    },
  );
  const shown = hits.map((hit) => ({ ...hit, typeNames: [...new Set(hit.types.map(typeName))] }));
  return { hits: shown, total, hasMore, notice, fromLibrary, profile };
}

export async function search(
  { tab }: Caller,
  ref: PresetRef,
  asked: Asked,
  signal: AbortSignal,
  onProgress: OnProgress,
  confirm: Confirm,
): Promise<FetchedHits> {
  return loggedSearch(await resolvePreset(ref), asked, contextOf(tab, signal, onProgress, confirm), searchPreset);
}

/** Loads and indexes the library ahead of a search, which meets any fault again and reports it. */
export async function warmLibrary({ tab }: Caller): Promise<void> {
  await Promise.allSettled([openLibrary(tab).then(({ index }) => index.build())]);
}

const loggedSchema = z.object({
  id: z.string(),
  draft: z.looseObject({}),
  keywords: z.string(),
  page: z.int().min(1),
  fromLibrary: z.boolean().optional(),
});

export async function runAgain(
  { tab }: Caller,
  request: unknown,
  { signal, bypassCache }: RunnerOptions,
): Promise<QueryOutcome> {
  const { id, draft, ...asked } = loggedSchema.parse(request);
  const listed = await resolvePreset({ id, draft });
  // A preset that is gone may have been an imported one, so its credentials need the agreement that it cannot have.
  const origin = listed.id === id ? listed.origin : 'imported';
  const { total, hits, profile } = await searchService({ ...listed, origin }, asked, {
    ...contextOf(tab, signal),
    bypassCache,
  });
  return { rows: total ?? hits.length, profile };
}

export interface Chosen {
  readonly hit: Hit;
  readonly fromLibrary: boolean;
}

async function offerOf(ref: PresetRef, { hit, fromLibrary }: Chosen, context: FetchContext): Promise<Offer> {
  const listed = await resolvePreset(ref);
  return fromLibrary ? libraryOffer(hit.iri, context, listed.preset) : hitOffer(listed, hit, context);
}

/** These three resolve to an id for `showPreview`. */
export async function offerHit(
  workspace: Workspace,
  ref: PresetRef,
  chosen: Chosen,
  signal: AbortSignal,
  onProgress: OnProgress,
  confirm: Confirm,
): Promise<string> {
  return stageOffer(workspace, await offerOf(ref, chosen, contextOf(workspace.tab, signal, onProgress, confirm)));
}

export async function offerAddress(
  workspace: Workspace,
  ref: PresetRef,
  address: string,
  signal: AbortSignal,
  onProgress: OnProgress,
  confirm: Confirm,
): Promise<string> {
  const listed = ref.id ? await resolvePreset(ref) : undefined;
  return stageOffer(
    workspace,
    await addressOffer(address, listed, contextOf(workspace.tab, signal, onProgress, confirm)),
  );
}

export async function offerFromLibrary(
  workspace: Workspace,
  key: TermKey,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<string> {
  return stageOffer(workspace, await libraryOffer(key, contextOf(workspace.tab, signal, onProgress)));
}

/** What a preset makes of a hit, for the editor, which needs no open document. */
export async function tryHit(
  { tab }: Caller,
  ref: PresetRef,
  chosen: Chosen,
  signal: AbortSignal,
  onProgress: OnProgress,
  confirm: Confirm,
): Promise<Trial> {
  const { extents, notice } = await offerOf(ref, chosen, contextOf(tab, signal, onProgress, confirm));
  const all = [...extents.values()];
  const quads = all[0].slice(0, TRIAL_TRIPLES).map((quad) => viewQuad(quad, WELL_KNOWN_PREFIXES));
  return { fetched: all[all.length - 1].length, mapped: all[0].length, notice, quads };
}
