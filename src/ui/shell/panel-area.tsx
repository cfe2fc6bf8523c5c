import {
  Maximize2,
  Minimize2,
  PanelBottomClose,
  PanelBottomOpen,
  PanelLeftClose,
  PanelLeftOpen,
  PanelRightClose,
  PanelRightOpen,
} from 'lucide-react';
import { type CSSProperties, type ReactNode, Suspense, useEffect, useRef } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { IconButton } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { ManualLink } from '../kit/manual-link.tsx';
import { Tab, TabList } from '../kit/tabs.tsx';
import {
  chosenPanel,
  fillWindow,
  foldArea,
  isAreaOpen,
  type Panel,
  panelsIn,
  type ScreenArea,
  showPanel,
  uncoverTable,
  useLayout,
} from '../state/panels.ts';
import styles from './panel-area.module.css';
import { PANEL_CONTENTS } from './panel-contents.tsx';
import { ResizeHandle } from './resize-handle.tsx';

export const AREAS = {
  left: { name: 'left side', label: 'Left side', fold: PanelLeftClose, unfold: PanelLeftOpen },
  right: { name: 'right side', label: 'Right side', fold: PanelRightClose, unfold: PanelRightOpen },
  bottom: { name: 'output', label: 'Output', fold: PanelBottomClose, unfold: PanelBottomOpen },
} as const;

function TabTitle({ panel }: { panel: Panel }): ReactNode {
  const { Badge } = PANEL_CONTENTS[panel];
  return (
    <>
      {panel}
      {Badge && <Badge />}
    </>
  );
}

/** A folded area keeps its tabs, with none chosen. */
function Rail({ area, panel }: { area: ScreenArea; panel: Panel }): ReactNode {
  const { name, label, unfold } = AREAS[area];
  return (
    <>
      <IconButton icon={unfold} label={`Show the ${name}`} onPress={() => showPanel(panel)} />
      <div role="tablist" aria-label={label} aria-orientation={area === 'bottom' ? 'horizontal' : 'vertical'}>
        {panelsIn(area).map((tab) => (
          <button key={tab} type="button" role="tab" aria-selected={false} onClick={() => showPanel(tab)}>
            <TabTitle panel={tab} />
          </button>
        ))}
      </div>
    </>
  );
}

function OpenArea({ area, panel, isFull }: { area: ScreenArea; panel: Panel; isFull: boolean }): ReactNode {
  const { name, label, fold } = AREAS[area];
  const { Content, manualPage } = PANEL_CONTENTS[panel];
  return (
    <Tabs selectedKey={panel} onSelectionChange={(key) => showPanel(key as Panel)} className={styles.tabs}>
      <div className={styles.head}>
        <TabList label={label}>
          {panelsIn(area).map((tab) => (
            <Tab key={tab} id={tab}>
              <TabTitle panel={tab} />
            </Tab>
          ))}
        </TabList>
        <ManualLink page={manualPage} label="Help on this panel" />
        {area === 'bottom' && (
          <IconButton
            icon={isFull ? Minimize2 : Maximize2}
            label={isFull ? 'Show below the table' : 'Fill the window'}
            onPress={isFull ? uncoverTable : fillWindow}
          />
        )}
        <IconButton icon={fold} label={`Fold the ${name} away`} onPress={() => foldArea(area)} />
      </div>
      <TabPanel key={panel} id={panel} className={styles.panel}>
        <ErrorBoundary>
          <Suspense>
            <Content />
          </Suspense>
        </ErrorBoundary>
      </TabPanel>
    </Tabs>
  );
}

export function PanelArea({ area }: { area: ScreenArea }): ReactNode {
  const panel = useLayout((layout) => chosenPanel(layout, area));
  const isOpen = useLayout((layout) => isAreaOpen(layout, area));
  const isFull = useLayout(({ filling }) => filling === area);
  const size = useLayout((layout) => layout[area].size);
  const element = useRef<HTMLElement>(null);
  const wasOpen = useRef(isOpen);
  // Folding and unfolding remove the control that was pressed.
  useEffect(() => {
    if (wasOpen.current === isOpen) return;
    wasOpen.current = isOpen;
    const frame = requestAnimationFrame(() => {
      if (document.activeElement !== document.body) return;
      element.current?.querySelector<HTMLElement>(isOpen ? '[aria-selected=true]' : 'button')?.focus();
    });
    return () => cancelAnimationFrame(frame);
  }, [isOpen]);
  return (
    <section
      ref={element}
      aria-label={AREAS[area].label}
      data-panel={panel}
      className={classes(styles[area], isOpen ? styles.open : styles.rail, isFull && styles.full)}
      style={size ? ({ '--size': `${size}px` } as CSSProperties) : undefined}
    >
      {isOpen ? <OpenArea area={area} panel={panel} isFull={isFull} /> : <Rail area={area} panel={panel} />}
      {isOpen && !isFull && <ResizeHandle area={area} />}
    </section>
  );
}
