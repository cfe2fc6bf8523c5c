import { type ComponentType, lazy } from 'react';
import { ProblemBadge } from '../problems/problem-count.tsx';
import { MonitorBadge } from '../queries/monitor-badge.tsx';
import { ResourcePanel } from '../resource/resource-panel.tsx';
import type { Panel } from '../state/panels.ts';

interface PanelContent {
  readonly manualPage: string;
  readonly Content: ComponentType;
  /** Follows the tab's name, folded or not. It must be `aria-hidden`, so that the tab keeps its name. */
  readonly Badge?: ComponentType;
}

const onFirstUse = (load: () => Promise<ComponentType>): ComponentType => lazy(async () => ({ default: await load() }));

export const PANEL_CONTENTS: Readonly<Record<Panel, PanelContent>> = {
  Navigator: {
    manualPage: 'navigator',
    Content: onFirstUse(async () => (await import('../navigator/navigator-panel.tsx')).NavigatorPanel),
  },
  Search: {
    manualPage: 'search',
    Content: onFirstUse(async () => (await import('../search/search-panel.tsx')).SearchPanel),
  },
  Resource: { manualPage: 'resources', Content: ResourcePanel },
  Problems: {
    manualPage: 'problems',
    Content: onFirstUse(async () => (await import('../problems/problems-panel.tsx')).ProblemsPanel),
    Badge: ProblemBadge,
  },
  Changes: {
    manualPage: 'saving',
    Content: onFirstUse(async () => (await import('../changes/changes-panel.tsx')).ChangesPanel),
  },
  SPARQL: {
    manualPage: 'sparql',
    Content: onFirstUse(async () => (await import('../sparql/sparql-panel.tsx')).SparqlPanel),
  },
  Profile: {
    manualPage: 'profiles',
    Content: onFirstUse(async () => (await import('../profile/profile-panel.tsx')).ProfilePanel),
  },
  Queries: {
    manualPage: 'queries',
    Content: onFirstUse(async () => (await import('../queries/queries-panel.tsx')).QueriesPanel),
    Badge: MonitorBadge,
  },
};
