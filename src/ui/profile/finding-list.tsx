import { Asterisk, Flame, Grid3x3, Info, type LucideIcon, Ruler, Scale, TriangleAlert } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { Finding } from '../../profile/findings.ts';
import styles from './finding-list.module.css';
import type { Viewer } from './view-store.ts';

const ICONS: Readonly<Record<Finding['kind'], LucideIcon>> = {
  incomplete: TriangleAlert,
  time: Flame,
  cost: Flame,
  'cross-product': Grid3x3,
  wildcard: Asterisk,
  estimate: Ruler,
  skew: Scale,
  measurement: Info,
};

export function FindingList({ viewer }: { viewer: Viewer }): ReactNode {
  const { findings, update, select } = viewer;
  const { showsFindings } = viewer.useView();
  const list = useRef<HTMLDetailsElement>(null);
  if (findings.length === 0) return null;
  const show = (step: number): void => {
    select(step);
    const viewerElement = list.current?.parentElement;
    // Above the tree, as in a narrow panel, the list makes way for the step.
    update({ view: 'Tree', showsFindings: list.current?.offsetWidth !== viewerElement?.clientWidth });
    requestAnimationFrame(() => viewerElement?.querySelector<HTMLElement>('[role=treegrid]')?.focus());
  };
  return (
    <details
      ref={list}
      open={showsFindings}
      className={styles.findings}
      onToggle={({ currentTarget }) => update({ showsFindings: currentTarget.open })}
    >
      <summary>Findings ({findings.length})</summary>
      <ul aria-label="Findings">
        {findings.map(({ kind, text, step }) => {
          const Icon = ICONS[kind];
          return (
            <li key={text}>
              <Icon aria-hidden />
              {step === undefined ? (
                text
              ) : (
                <button type="button" title="Show the step" onClick={() => show(step)}>
                  {text}
                </button>
              )}
            </li>
          );
        })}
      </ul>
    </details>
  );
}
