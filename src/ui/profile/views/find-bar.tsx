import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { formatCount } from '../../../profile/format.ts';
import { findSteps } from '../../../profile/steps.ts';
import { IconButton } from '../../kit/button.tsx';
import styles from '../../profile-parts/viewer.module.css';

interface FindBarProps {
  readonly entries: Parameters<typeof findSteps>[0];
  readonly find: string;
  readonly selected?: number;
  readonly onFind: (find: string) => void;
  readonly onSelect: (index: number) => void;
  /** The view's own controls. */
  readonly children?: ReactNode;
}

export function FindBar({ entries, find, selected = -1, onFind, onSelect, children }: FindBarProps): ReactNode {
  const matches = useMemo(() => findSteps(entries, find), [entries, find]);
  const place = matches.indexOf(selected);
  const go = (isForward: boolean): void => {
    const next = isForward
      ? (matches.find((index) => index > selected) ?? matches[0])
      : (matches.findLast((index) => index < selected) ?? matches.at(-1));
    if (next !== undefined) onSelect(next);
  };
  const count = `${place < 0 ? '' : `${formatCount(place + 1)} of `}${formatCount(matches.length)}`;
  return (
    <div className={styles.controls}>
      <input
        type="search"
        aria-label="Find a step"
        aria-keyshortcuts="/"
        placeholder="Find a step"
        className={styles.find}
        value={find}
        onChange={({ target }) => {
          onFind(target.value);
          const found = findSteps(entries, target.value);
          if (found.length > 0 && !found.includes(selected)) onSelect(found[0]);
        }}
        onKeyDown={(event) => event.key === 'Enter' && go(!event.shiftKey)}
      />
      <output aria-label="Matches" className={styles.count}>
        {find.trim() && (matches.length === 0 ? 'No match' : count)}
      </output>
      {matches.length > 1 && (
        <>
          <IconButton icon={ChevronUp} label="Previous match" onPress={() => go(false)} />
          <IconButton icon={ChevronDown} label="Next match" onPress={() => go(true)} />
        </>
      )}
      <span className={styles.spacer} />
      {children}
    </div>
  );
}
