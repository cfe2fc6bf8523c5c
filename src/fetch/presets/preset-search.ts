import { isIri } from '../../rdf/iri.ts';
import { hasCode, Problem } from '../../task/problem.ts';
import type { HitPage } from '../backends/backend.ts';
import { type Preset, presetIri } from './preset.ts';
import { backendOf, type FetchContext, isOffline, openLibraryBackend, searchLanguages } from './preset-backend.ts';
import type { ListedPreset } from './preset-catalog.ts';

export interface PresetHits extends HitPage {
  /** Whether the hits are the library's, by the preset's choice or for want of a network. */
  readonly fromLibrary: boolean;
}

export interface Asked {
  readonly keywords: string;
  readonly page: number;
  /** Stays with the library, for the further pages of an answer that it gave. */
  readonly fromLibrary?: boolean;
}

/** Classes that mean the same to someone who is looking for a person or a place. */
const KINDRED = [
  ['http://xmlns.com/foaf/0.1/Person', 'http://schema.org/Person'],
  ['http://schema.org/Place', 'http://schema.org/City', 'http://www.geonames.org/ontology#Feature'],
];

/** A service's filters mean nothing to the library, but the classes that the preset gives its results do. */
function libraryFilters(preset: Preset): readonly string[] {
  if (isOffline(preset)) return preset.filters;
  if (preset.backend.type === 'sindice') return preset.filters.filter((filter) => filter.startsWith('class:'));
  const given = [...preset.types, ...Object.values(preset.classes)].map((name) => presetIri(name, preset.prefixes));
  const classes = new Set(given.flatMap((iri) => KINDRED.find((kin) => kin.includes(iri)) ?? iri));
  return classes.size === 0 ? [] : [`class:(${Array.from(classes, (iri) => `<${iri}>`).join(' OR ')})`];
}

export async function searchService(listed: ListedPreset, asked: Asked, context: FetchContext): Promise<PresetHits> {
  const request = { keywords: asked.keywords, page: asked.page, languages: searchLanguages(listed.preset, context) };
  const backend = asked.fromLibrary
    ? await openLibraryBackend(libraryFilters(listed.preset), context)
    : await backendOf(listed, context);
  const page = await backend.search(request, context.signal);
  context.signal.throwIfAborted();
  if (asked.fromLibrary || isOffline(listed.preset)) return { ...page, fromLibrary: true };
  // A hit's identifier may end up in the document, which must stay writable.
  const hits = page.hits.filter(({ iri }) => isIri(iri));
  const types = listed.preset.types.map((name) => presetIri(name, listed.preset.prefixes));
  return { ...page, hits: hits.map((hit) => (hit.types.length > 0 ? hit : { ...hit, types })), fromLibrary: false };
}

/** Searches as the preset says and, when its service is out of reach, in the library instead. */
export async function searchPreset(listed: ListedPreset, asked: Asked, context: FetchContext): Promise<PresetHits> {
  try {
    return await searchService(listed, asked, context);
  } catch (error) {
    if (asked.page > 1 || !hasCode(error, 'offline', 'unreachable')) throw error;
    const found = await searchService(listed, { ...asked, fromLibrary: true }, context).catch((cause: unknown) => {
      context.signal.throwIfAborted();
      throw new Problem(`${error.message} The offline library could not answer either.`, error.details, { cause });
    });
    if (found.hits.length === 0) throw new Problem(`${error.message} The offline library has no match.`, error.details);
    return {
      ...found,
      notice: `${error.message} These results are from the offline library. ${found.notice ?? ''}`.trim(),
    };
  }
}
