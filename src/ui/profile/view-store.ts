import { create } from 'zustand';
import { type Finding, findings } from '../../profile/findings.ts';
import type { FlameMeasure, FlameSpan } from '../../profile/flame.ts';
import { excerpt, formatMs } from '../../profile/format.ts';
import { collapseToFit, reveal } from '../../profile/outline.ts';
import { type Analysis, analyse } from '../../profile/steps.ts';
import type { OpenedProfile } from '../profile-intake/profile-store.ts';
import type { TreeState } from '../profile-parts/use-tree.ts';

export type ViewName =
  'Tree' | 'Flame chart' | 'Own time' | 'Scores' | 'Validation' | 'Timings' | 'Compare' | 'Raw JSON' | 'Raw text';

export interface ViewState extends TreeState {
  readonly view?: ViewName;
  readonly find: string;
  readonly mergesAlike: boolean;
  readonly showsFindings: boolean;
  readonly flameMeasure?: FlameMeasure;
  readonly zoom?: FlameSpan;
  /** The profile that this one is compared with. */
  readonly baselineId?: number;
  readonly hit: number;
}

/** What the panel derives from a profile and how it is being looked at. It outlives the panel's components. */
export interface Viewer {
  readonly analysis: Analysis;
  readonly findings: readonly Finding[];
  readonly useView: () => ViewState;
  update(changes: Partial<ViewState>): void;
  /** Selects a step, and opens the tree down to it. */
  select(index: number): void;
}

export const ROWS_AT_FIRST = 400;

const viewers = new WeakMap<OpenedProfile, Viewer>();

function createViewer({ profile }: OpenedProfile): Viewer {
  const analysis = analyse(profile);
  const useView = create<ViewState>(() => ({
    collapsed: collapseToFit(analysis.entries, ROWS_AT_FIRST),
    find: '',
    mergesAlike: analysis.shards.length > 1,
    showsFindings: true,
    hit: 0,
  }));
  return {
    analysis,
    findings: findings(profile, analysis),
    useView,
    update: useView.setState,
    select: (selected) =>
      useView.setState(({ collapsed }) => ({ selected, collapsed: reveal(analysis.entries, collapsed, selected) })),
  };
}

export function viewerOf(opened: OpenedProfile): Viewer {
  const viewer = viewers.get(opened) ?? createViewer(opened);
  viewers.set(opened, viewer);
  return viewer;
}

export function titleOf({ id, name, profile: { engine, query, totalMs } }: OpenedProfile): string {
  const what = name ?? (query ? excerpt(query, 60) : engine);
  return `${id}. ${what}${totalMs === undefined ? '' : ` (${formatMs(totalMs)})`}`;
}
