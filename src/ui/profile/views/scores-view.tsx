import type { ReactNode } from 'react';
import type { ExplainedHit } from '../../../profile/profile.ts';
import { Badge } from '../../kit/parts.tsx';
import { ScoreTree } from '../../profile-parts/score-tree.tsx';
import styles from '../../profile-parts/viewer.module.css';
import type { Viewer } from '../view-store.ts';

export function ScoresView({ hits, viewer }: { hits: readonly ExplainedHit[]; viewer: Viewer }): ReactNode {
  const { hit } = viewer.useView();
  const { matched, explanation } = hits[hit];
  const options = hits.map((one, place) => `${place + 1}. ${one.title}, score ${one.explanation.value}`);
  return (
    <>
      <div className={styles.controls}>
        <select
          aria-label="Explained hit"
          className={styles.grow}
          value={hit}
          onChange={({ target }) => viewer.update({ hit: Number(target.value) })}
        >
          {options.map((text, place) => (
            <option key={text} value={place}>
              {text}
            </option>
          ))}
        </select>
        <Badge tone={matched ? 'success' : 'warning'}>{matched ? 'matches' : 'does not match'}</Badge>
      </div>
      <div className={styles.page}>
        <ScoreTree explanation={explanation} />
      </div>
    </>
  );
}
