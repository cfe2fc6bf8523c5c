import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { TermKey } from '../../rdf/terms.ts';

/** Each tab and its area, in the order shown. `shell/panel-contents.tsx` says what a tab holds. */
const AREA_OF = {
  Navigator: 'left',
  Search: 'left',
  Resource: 'right',
  Problems: 'bottom',
  Changes: 'bottom',
  SPARQL: 'bottom',
  Profile: 'bottom',
  Queries: 'bottom',
} as const;

export type Panel = keyof typeof AREA_OF;
export type ScreenArea = (typeof AREA_OF)[Panel];

export const PANELS = Object.keys(AREA_OF) as Panel[];
export const panelsIn = (area: ScreenArea): Panel[] => PANELS.filter((panel) => AREA_OF[panel] === area);

interface AreaLayout {
  readonly panel?: Panel;
  readonly isFolded: boolean;
  /** In pixels. Until the user sets it, it follows the size of the window. */
  readonly size?: number;
}

interface Layout extends Readonly<Record<ScreenArea, AreaLayout>> {
  /** The area that has the whole window. */
  readonly filling?: ScreenArea;
  /** Too narrow for anything beside the table: a side area is then folded, or fills the window. */
  readonly isNarrow: boolean;
}

const FIRST_LAYOUT = { left: { isFolded: false }, right: { isFolded: false }, bottom: { isFolded: true } };
const narrow = matchMedia('(max-width: 800px)');

export const useLayout = create<Layout>()(
  persist((): Layout => ({ ...FIRST_LAYOUT, isNarrow: narrow.matches }), {
    name: 'quadrille.layout',
    partialize: ({ left, right, bottom }) => ({ left, right, bottom }),
  }),
);

narrow.addEventListener('change', () =>
  useLayout.setState(({ filling }) => ({
    isNarrow: narrow.matches,
    filling: filling === 'bottom' ? filling : undefined,
  })),
);

/** The tab that an area shows when it is open. Another version may have remembered one that is not there. */
export function chosenPanel(layout: Layout, area: ScreenArea): Panel {
  const panels = panelsIn(area);
  return panels.find((panel) => panel === layout[area].panel) ?? panels[0];
}

export function isAreaOpen(layout: Layout, area: ScreenArea): boolean {
  return layout.isNarrow && area !== 'bottom' ? layout.filling === area : !layout[area].isFolded;
}

export function isPanelShown(panel: Panel, layout: Layout = useLayout.getState()): boolean {
  return isAreaOpen(layout, AREA_OF[panel]) && chosenPanel(layout, AREA_OF[panel]) === panel;
}

export function arrangeArea(area: ScreenArea, change: Partial<AreaLayout>): void {
  useLayout.setState((layout) => ({ [area]: { ...layout[area], ...change } }));
}

export function showPanel(panel: Panel): void {
  const area = AREA_OF[panel];
  const { isNarrow, filling } = useLayout.getState();
  arrangeArea(area, { panel, isFolded: false });
  useLayout.setState({ filling: filling === area || (isNarrow && area !== 'bottom') ? area : undefined });
}

export function foldArea(area: ScreenArea): void {
  if (area === 'bottom' || !useLayout.getState().isNarrow) arrangeArea(area, { isFolded: true });
  uncoverTable();
}

export function resetLayout(): void {
  useLayout.setState({ ...FIRST_LAYOUT, filling: undefined });
}

export function fillWindow(): void {
  arrangeArea('bottom', { isFolded: false });
  useLayout.setState({ filling: 'bottom' });
}

/** Makes an area that fills the window give the table its place back. */
export function uncoverTable(): void {
  useLayout.setState({ filling: undefined });
}

interface ResourceTrail {
  /** The resources visited, for back and forward, and the index of the one shown. */
  readonly trail: readonly TermKey[];
  readonly position: number;
}

const TRAIL_LENGTH = 100;

export const usePanels = create<ResourceTrail>(() => ({ trail: [], position: -1 }));

/** Makes it the selected resource, leaving the panels as they are. */
export function selectResource(key: TermKey): void {
  const { trail, position } = usePanels.getState();
  if (trail[position] === key) return;
  const visited = [...trail.slice(0, position + 1), key].slice(-TRAIL_LENGTH);
  usePanels.setState({ trail: visited, position: visited.length - 1 });
}

export function showResource(key: TermKey): void {
  selectResource(key);
  showPanel('Resource');
}

export function useSelectedResource(): TermKey | undefined {
  return usePanels(({ trail, position }) => trail[position]);
}
