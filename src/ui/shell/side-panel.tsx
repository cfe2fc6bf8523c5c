import { Maximize2, Minimize2, PanelRightClose, PanelRightOpen } from 'lucide-react';
import { type ComponentType, lazy, type ReactNode, Suspense, useEffect, useRef } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { IconButton } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { Tab, TabList } from '../kit/tabs.tsx';
import { MonitorBadge } from '../queries/monitor-badge.tsx';
import { ResourcePanel } from '../resource/resource-panel.tsx';
import { PANELS, type Panel, showPanel, uncoverTable, usePanels } from '../state/panels.ts';
import { usePreferences } from '../state/preferences.ts';
import styles from './side-panel.module.css';

const CONTENT: Readonly<Record<Panel, ComponentType>> = {
  Resource: ResourcePanel,
  Search: lazy(async () => ({ default: (await import('../search/search-panel.tsx')).SearchPanel })),
  SPARQL: lazy(async () => ({ default: (await import('../sparql/sparql-panel.tsx')).SparqlPanel })),
  Changes: lazy(async () => ({ default: (await import('../changes/changes-panel.tsx')).ChangesPanel })),
  Profile: lazy(async () => ({ default: (await import('../profile/profile-panel.tsx')).ProfilePanel })),
  Queries: lazy(async () => ({ default: (await import('../queries/queries-panel.tsx')).QueriesPanel })),
};

const PANELS_ID = 'panels';
const MIN_WIDTH = 320;
const KEY_STEP = 24;

function ResizeHandle({ width }: { width: number }): ReactNode {
  const max = Math.round(innerWidth * 0.7);
  const resize = (to: number): void => {
    usePreferences.setState({ panelWidth: Math.max(MIN_WIDTH, Math.min(max, to)) });
  };
  return (
    <hr
      aria-label="Panel width"
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemin={MIN_WIDTH}
      aria-valuemax={max}
      tabIndex={0}
      className={styles.handle}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerWidth - event.clientX)
      }
      onKeyDown={({ key }) => {
        if (key === 'ArrowLeft' || key === 'ArrowRight') resize(width + (key === 'ArrowLeft' ? KEY_STEP : -KEY_STEP));
      }}
    />
  );
}

function Rail({ panel }: { panel: Panel }): ReactNode {
  return (
    <div id={PANELS_ID} className={styles.rail}>
      <IconButton icon={PanelRightOpen} label="Show panels" onPress={() => showPanel(panel)} />
      <div role="tablist" aria-label="Panels" aria-orientation="vertical">
        {PANELS.map((name) => (
          <button key={name} type="button" role="tab" aria-selected={false} onClick={() => showPanel(name)}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}

export function SidePanel(): ReactNode {
  const panel = usePanels((state) => state.panel);
  const size = usePanels((state) => state.size);
  const width = usePreferences((preferences) => preferences.panelWidth);
  const isFolded = size === 'folded';
  const wasFolded = useRef(isFolded);
  // Folding and unfolding remove the control that was pressed.
  useEffect(() => {
    if (wasFolded.current === isFolded) return;
    wasFolded.current = isFolded;
    const frame = requestAnimationFrame(() => {
      if (document.activeElement !== document.body) return;
      document.querySelector<HTMLElement>(`#${PANELS_ID} ${isFolded ? 'button' : '[aria-selected=true]'}`)?.focus();
    });
    return () => cancelAnimationFrame(frame);
  }, [isFolded]);
  if (isFolded) return <Rail panel={panel} />;
  const isFull = size === 'full';
  const Content = CONTENT[panel];
  return (
    <section
      id={PANELS_ID}
      aria-label="Panels"
      className={classes(styles.side, isFull && styles.full)}
      style={isFull ? undefined : { width }}
    >
      {!isFull && <ResizeHandle width={width} />}
      <Tabs selectedKey={panel} onSelectionChange={(key) => showPanel(key as Panel)} className={styles.tabs}>
        <div className={styles.head}>
          <TabList label="Panels">
            {PANELS.map((name) => (
              <Tab key={name} id={name}>
                {name}
                {name === 'Queries' && <MonitorBadge />}
              </Tab>
            ))}
          </TabList>
          <IconButton
            className={styles.needsRoom}
            icon={isFull ? Minimize2 : Maximize2}
            label={isFull ? 'Show beside the table' : 'Fill the window'}
            onPress={() => (isFull ? uncoverTable() : usePanels.setState({ size: 'full' }))}
          />
          <IconButton
            icon={PanelRightClose}
            label="Fold panels away"
            onPress={() => usePanels.setState({ size: 'folded' })}
          />
        </div>
        <TabPanel key={panel} id={panel} className={styles.panel}>
          <ErrorBoundary>
            <Suspense>
              <Content />
            </Suspense>
          </ErrorBoundary>
        </TabPanel>
      </Tabs>
    </section>
  );
}
