import { create } from 'zustand';
import type { TermKey } from '../../rdf/terms.ts';

export const PANELS = ['Resource', 'Search', 'SPARQL', 'Changes', 'Profile', 'Queries'] as const;
export type Panel = (typeof PANELS)[number];

interface PanelState {
  readonly panel: Panel;
  readonly size: 'folded' | 'side' | 'full';
  /** The resources visited, for back and forward, and the index of the one shown. */
  readonly trail: readonly TermKey[];
  readonly position: number;
}

const TRAIL_LENGTH = 100;
/** Too narrow for the table and a panel side by side. */
const narrow = matchMedia('(max-width: 800px)');
const besideOr = (size: 'folded' | 'full'): PanelState['size'] => (narrow.matches ? size : 'side');

export const usePanels = create<PanelState>(() => ({
  panel: 'Resource',
  size: besideOr('folded'),
  trail: [],
  position: -1,
}));

export function showPanel(panel: Panel): void {
  usePanels.setState(({ size }) => ({ panel, size: size !== 'folded' ? size : besideOr('full') }));
}

/** Makes a panel that fills the window give the table its place back. */
export function uncoverTable(): void {
  if (usePanels.getState().size === 'full') usePanels.setState({ size: besideOr('folded') });
}

let wasSqueezedOut = false;

narrow.addEventListener('change', () => {
  const { size } = usePanels.getState();
  if (narrow.matches) wasSqueezedOut = size === 'side';
  if (wasSqueezedOut && size !== 'full') usePanels.setState({ size: besideOr('folded') });
});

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
