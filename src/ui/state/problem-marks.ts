import { create } from 'zustand';
import type { TermKey } from '../../rdf/terms.ts';

export interface ProblemMark {
  readonly tone: 'warning' | 'danger';
  /** The tooltip, and what a screen reader says: "2 problems". */
  readonly text: string;
}

interface ProblemMarkSource {
  /** Gives a mark or none for each resource on screen. Set a new function whenever the problems change. */
  readonly marksOf?: (keys: readonly TermKey[]) => Promise<readonly (ProblemMark | undefined)[]>;
}

/** Where the navigator gets the marks for its items. */
export const useProblemMarks = create<ProblemMarkSource>(() => ({}));
