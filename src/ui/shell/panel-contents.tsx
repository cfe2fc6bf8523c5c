import { type ComponentType, lazy } from 'react';
import { ProblemBadge } from '../problems/problem-count.tsx';
import { MonitorBadge } from '../queries/monitor-badge.tsx';
import { ResourcePanel } from '../resource/resource-panel.tsx';
import type { Panel } from '../state/panels.ts';

interface PanelContent {
  readonly Content: ComponentType;
  /** Follows the tab's name, folded or not. It must be `aria-hidden`, so that the tab keeps its name. */
  readonly Badge?: ComponentType;
}

const onFirstUse = (load: () => Promise<ComponentType>): ComponentType => lazy(async () => ({ default: await load() }));

export const PANEL_CONTENTS: Readonly<Record<Panel, PanelContent>> = {
  Navigator: { Content: onFirstUse(async () => (await import('../navigator/navigator-panel.tsx')).NavigatorPanel) },
  Search: { Content: onFirstUse(async () => (await import('../search/search-panel.tsx')).SearchPanel) },
  Resource: { Content: ResourcePanel },
  Problems: {
    Content: onFirstUse(async () => (await import('../problems/problems-panel.tsx')).ProblemsPanel),
    Badge: ProblemBadge,
  },
  Changes: { Content: onFirstUse(async () => (await import('../changes/changes-panel.tsx')).ChangesPanel) },
  SPARQL: { Content: onFirstUse(async () => (await import('../sparql/sparql-panel.tsx')).SparqlPanel) },
  Profile: { Content: onFirstUse(async () => (await import('../profile/profile-panel.tsx')).ProfilePanel) },
  Queries: {
    Content: onFirstUse(async () => (await import('../queries/queries-panel.tsx')).QueriesPanel),
    Badge: MonitorBadge,
  },
};
