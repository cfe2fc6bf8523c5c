import { type KeyboardEvent, lazy, type ReactNode, Suspense, useMemo } from 'react';
import { TabPanel, Tabs } from 'react-aria-components';
import { flameMeasures } from '../../profile/flame.ts';
import { Tab, TabList } from '../kit/tabs.tsx';
import type { OpenedProfile } from '../profile-intake/profile-store.ts';
import { TimingsView } from '../profile-parts/timings-view.tsx';
import styles from '../profile-parts/viewer.module.css';
import { FindingList } from './finding-list.tsx';
import { StepDetail } from './step-detail.tsx';
import { Summary } from './summary.tsx';
import { type ViewName, viewerOf } from './view-store.ts';
import { CompareView } from './views/compare-view.tsx';
import { FlameView } from './views/flame-view.tsx';
import { OwnTimeView } from './views/own-time-view.tsx';
import { ScoresView } from './views/scores-view.tsx';
import { TreeView } from './views/tree-view.tsx';
import { ValidationView } from './views/validation-view.tsx';

const RawView = lazy(async () => ({ default: (await import('./views/raw-view.tsx')).RawView }));

const STEP_VIEWS: readonly ViewName[] = ['Tree', 'Flame chart', 'Own time'];

/** The views that this profile has something for. */
function viewsOf(current: OpenedProfile): [ViewName, ReactNode][] {
  const viewer = viewerOf(current);
  const { entries } = viewer.analysis;
  const { profile } = current;
  const { hits, validation, timings } = profile;
  const page = (content: ReactNode): ReactNode => (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div tabIndex={0} className={styles.page}>
      {content}
    </div>
  );
  const all: Record<ViewName, ReactNode> = {
    Tree: entries.length > 0 && <TreeView viewer={viewer} />,
    'Flame chart': flameMeasures(viewer.analysis).length > 0 && <FlameView viewer={viewer} />,
    'Own time': entries.some(({ node }) => node.ownMs !== undefined) && <OwnTimeView viewer={viewer} />,
    Scores: hits?.[0] && <ScoresView hits={hits} viewer={viewer} />,
    Validation: validation && page(<ValidationView validation={validation} />),
    Timings: timings && page(<TimingsView timings={timings} />),
    Compare: entries.length > 0 && <CompareView current={current} />,
    'Raw JSON': !profile.isRawText && <RawView profile={profile} />,
    'Raw text': profile.isRawText && <RawView profile={profile} />,
  };
  return (Object.entries(all) as [ViewName, ReactNode][]).filter(([, content]) => content);
}

function focusFind(event: KeyboardEvent<HTMLElement>): void {
  const field = event.currentTarget.querySelector<HTMLInputElement>('input[type=search]');
  const isShortcut = event.key === '/' || (event.key === 'f' && (event.ctrlKey || event.metaKey));
  if (!field || !isShortcut || event.target === field) return;
  event.preventDefault();
  field.focus();
  field.select();
}

export function ProfileViewer({ current }: { current: OpenedProfile }): ReactNode {
  const viewer = viewerOf(current);
  const state = viewer.useView();
  const views = useMemo(() => viewsOf(current), [current]);
  const [view, content] = views.find(([name]) => name === state.view) ?? views[0];
  const hasDetail = STEP_VIEWS.includes(view) && state.selected !== undefined;
  return (
    <div className={styles.viewer} onKeyDownCapture={focusFind}>
      <Summary profile={current.profile} analysis={viewer.analysis} />
      <FindingList viewer={viewer} />
      <Tabs
        selectedKey={view}
        onSelectionChange={(key) => viewer.update({ view: key as ViewName })}
        className={styles.views}
      >
        <TabList label="Views">
          {views.map(([name]) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        <TabPanel key={view} id={view} className={styles.view}>
          <Suspense fallback={<p className={styles.note}>Loading…</p>}>{content}</Suspense>
        </TabPanel>
      </Tabs>
      {hasDetail && <StepDetail viewer={viewer} index={state.selected} />}
    </div>
  );
}
