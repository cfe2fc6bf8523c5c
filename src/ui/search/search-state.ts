import { create } from 'zustand';
import type { FacetName, HitField } from '../../search/request.ts';
import type { Inquiry, SearchScope } from '../../worker/search/search-scope.ts';
import { useDocument } from '../state/document.ts';

export const PAGE_SIZE = 20;

/** A facet value that the user has clicked. */
export interface Chip {
  readonly facet: FacetName;
  readonly value: string;
  readonly name: string;
  readonly isExcluded: boolean;
}

export interface SearchState {
  readonly q: string;
  readonly nq: string;
  readonly filter: string;
  readonly chips: readonly Chip[];
  readonly scope: SearchScope;
  readonly sortbydate: boolean;
  readonly field: readonly HitField[];
  /** 0 for none. */
  readonly timeLimitMs: number;
  readonly page: number;
  /** From a keystroke until Enter. Meanwhile the last word is a prefix, and a fault is no alert. */
  readonly isTyping: boolean;
  /** How often Enter was pressed. */
  readonly submissions: number;
  readonly showsOptions: boolean;
}

/** Outside the panel, so that a look at another panel loses nothing. */
export const useSearch = create<SearchState>(() => ({
  q: '',
  nq: '',
  filter: '',
  chips: [],
  scope: 'document',
  sortbydate: false,
  field: [],
  timeLimitMs: 10_000,
  page: 1,
  isTyping: false,
  submissions: 0,
  showsOptions: false,
}));

// Facet values belong to the document that they were clicked in.
useDocument.subscribe(({ status }, before) => {
  if (status?.id !== before.status?.id) useSearch.setState({ chips: [], page: 1 });
});

/** Any other search starts on its first page. */
export function changeSearch(change: Partial<SearchState>): void {
  useSearch.setState({ page: 1, ...change });
}

export function submitSearch(change: Partial<SearchState> = {}): void {
  changeSearch({ ...change, isTyping: false, submissions: useSearch.getState().submissions + 1 });
}

function filterOf({ facet, value, isExcluded }: Chip): string {
  return `${isExcluded ? '-' : ''}${facet}:<${value}>`;
}

/** Undefined when nothing is asked. */
export function inquiryOf(state: SearchState): Inquiry | undefined {
  const { q, nq, filter, chips, scope, sortbydate, field, timeLimitMs, page, isTyping } = state;
  const fq = [filter, ...chips.map(filterOf)].filter((text) => text.trim());
  if (!q.trim() && !nq.trim() && fq.length === 0) return undefined;
  const request = { q, nq, fq, page, pageSize: PAGE_SIZE, sortbydate, field, prefix: isTyping };
  return { scope, request, timeLimitMs: timeLimitMs || undefined };
}
