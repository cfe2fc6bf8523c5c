import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { IriDisplay } from '../../document/table/shown-text.ts';

export type Theme = 'system' | 'light' | 'dark';

export interface Preferences {
  readonly theme: Theme;
  readonly iriDisplay: IriDisplay;
  /** Language tags for labels and fetched text, most wanted first. */
  readonly languages: readonly string[];
}

const browserLanguages = [...new Set(navigator.languages.map((tag) => tag.split(/[-_@]/, 1)[0]))];

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ theme: 'system', iriDisplay: 'prefixed', languages: browserLanguages }), {
    name: 'quadrille.preferences',
  }),
);
