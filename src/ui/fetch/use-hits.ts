import { useState } from 'react';
import { worker } from '../../worker/client.ts';
import type { FetchedHits, ShownHit } from '../../worker/fetch/fetching.ts';
import type { PresetRef } from '../../worker/fetch/presets.ts';
import type { Job } from '../kit/use-job.ts';
import { confirmCredentials } from './confirm-credentials.ts';

/** The pages so far of one search. */
export interface Hits extends FetchedHits {
  readonly preset: PresetRef;
  readonly keywords: string;
  readonly page: number;
  /** The first hit of the last page, when that is not the first page. */
  readonly firstNew?: ShownHit;
}

export interface HitSearch {
  readonly found?: Hits;
  readonly search: (preset: PresetRef, keywords: string) => Promise<void>;
  readonly loadMore: () => Promise<void>;
  readonly clear: () => void;
}

export function useHits(job: Job): HitSearch {
  const [found, setFound] = useState<Hits>();

  async function load(preset: PresetRef, keywords: string, before?: Hits): Promise<void> {
    const page = (before?.page ?? 0) + 1;
    const asked = { keywords, page, fromLibrary: before?.fromLibrary };
    setFound(before);
    const next = await job.start('Searching', (signal, onProgress) =>
      worker.fetch.search(preset, asked, signal, onProgress, confirmCredentials),
    );
    if (!next) return;
    // A service's pages may overlap when its data changes between them.
    const hits = [...new Map([...(before?.hits ?? []), ...next.hits].map((hit) => [hit.iri, hit])).values()];
    setFound({
      ...next,
      hits,
      notice: next.notice ?? before?.notice,
      preset,
      keywords,
      page,
      firstNew: before && hits[before.hits.length],
    });
  }

  return {
    found,
    search: (preset, keywords) => load(preset, keywords),
    loadMore: async () => found && load(found.preset, found.keywords, found),
    clear: () => setFound(undefined),
  };
}
