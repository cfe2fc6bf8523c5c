import { ArrowLeftRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { grouped, plural } from '../../text/plural.ts';
import type { DifferencePage } from '../../worker/compare/differences.ts';
import { Button } from '../kit/button.tsx';
import { type Comparison, endComparison, useComparison } from './comparison.ts';
import styles from './differences.module.css';
import { DifferencesView } from './differences-view.tsx';

function summaryOf({ triples: { added, removed }, resources }: DifferencePage): string {
  if (resources === 0) return 'No differences: both have the same triples.';
  return `${plural(added, 'triple')} added, ${grouped(removed)} removed, in ${plural(resources, 'resource')}`;
}

export function ComparisonView({ comparison }: { comparison: Comparison }): ReactNode {
  const { id, title, isEarlier } = comparison;
  const other = <bdi>{title}</bdi>;
  return (
    <section aria-label="Comparison">
      <div className={styles.title}>
        <h2>{isEarlier ? <>From {other} to this document</> : <>From this document to {other}</>}</h2>
        <Button
          variant="quiet"
          icon={ArrowLeftRight}
          title="Read the differences the other way"
          onPress={() => useComparison.setState({ comparison: { ...comparison, isEarlier: !isEarlier } })}
        >
          Swap
        </Button>
        <Button variant="quiet" icon={X} onPress={endComparison}>
          End comparison
        </Button>
      </div>
      <DifferencesView
        key={`${id} ${isEarlier}`}
        against={isEarlier ? 'earlier file' : 'later file'}
        label="Differences"
        summary={(page) => (
          <span role="status" aria-label="Difference count">
            {page ? summaryOf(page) : 'Comparing…'}
          </span>
        )}
      />
    </section>
  );
}
