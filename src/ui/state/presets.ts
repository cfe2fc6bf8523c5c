import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { MergeOptions } from '../../fetch/merge/merge-plan.ts';
import type { Catalog } from '../../fetch/presets/preset-catalog.ts';
import { worker } from '../../worker/client.ts';

/** Undefined until it has been read. */
export const useCatalog = create<{ readonly catalog?: Catalog }>(() => ({}));

export async function refreshCatalog(): Promise<Catalog> {
  const catalog = await worker.fetch.presets();
  useCatalog.setState({ catalog });
  return catalog;
}

interface FetchChoices {
  readonly preset?: string;
  /** The ids of the presets that the fetch row's list leaves out. */
  readonly hidden: readonly string[];
  readonly provenance: MergeOptions['provenance'];
}

/** What the user chose last time. */
export const useFetchChoices = create<FetchChoices>()(
  persist((): FetchChoices => ({ hidden: [], provenance: 'none' }), { name: 'quadrille.fetch' }),
);
