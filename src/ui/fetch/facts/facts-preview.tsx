import { type ReactNode, useState } from 'react';
import type { DifferingValues } from '../../../fetch/facts/facts-change.ts';
import { grouped, plural } from '../../../text/plural.ts';
import type { GatheredFacts } from '../../../worker/fetch/fetch-facts.ts';
import { Button } from '../../kit/button.tsx';
import { Callout, Checkbox, Muted } from '../../kit/parts.tsx';
import { ChangePreviewDialog } from '../../preview/change-preview-dialog.tsx';
import { shortName, toggled } from '../linking/link-settings.tsx';
import styles from './facts.module.css';

interface FactsPreviewProps {
  readonly gathered: GatheredFacts;
  readonly onResume: () => void;
  readonly onClose: () => void;
}

export function FactsPreview({ gathered, onResume, onClose }: FactsPreviewProps): ReactNode {
  const { fetched, wanted, faults, properties } = gathered;
  const all = properties.map(({ predicate }) => predicate.key);
  const [chosen, setChosen] = useState(() => all.filter((_, at) => properties[at].isTicked));
  const [onDiffering, setOnDiffering] = useState<DifferingValues>('replace');
  return (
    <ChangePreviewDialog
      title={`Facts for ${plural(fetched, 'resource')}`}
      plan={(calls, signal) => (chosen.length > 0 ? calls.linking.planFacts(chosen, onDiffering, signal) : undefined)}
      inputs={[chosen, onDiffering]}
      prompt="Tick the properties that you want."
      onClose={() => onClose()}
    >
      {(fetched < wanted || faults.length > 0) && (
        <Callout tone="warning">
          <div className={styles.line}>
            Facts came for {grouped(fetched)} of {plural(wanted, 'resource')}.
            {fetched < wanted && <Button onPress={onResume}>Fetch the rest</Button>}
          </div>
          {faults.length > 0 && (
            <details open={faults.length <= 3}>
              <summary>{plural(faults.length, 'fault')}</summary>
              {[...new Set(faults)].map((fault) => (
                <p key={fault}>{fault}</p>
              ))}
            </details>
          )}
        </Callout>
      )}
      <fieldset aria-label="Properties" className={styles.properties}>
        {properties.map(({ predicate, count }) => (
          <Checkbox
            key={predicate.key}
            checked={chosen.includes(predicate.key)}
            onChange={(on) => setChosen(toggled(chosen, predicate.key, on))}
          >
            {shortName(predicate)} <Muted>{grouped(count)}</Muted>
          </Checkbox>
        ))}
      </fieldset>
      <div className={styles.line}>
        <Button onPress={() => setChosen(all)}>Tick all</Button>
        <Button onPress={() => setChosen([])}>Tick none</Button>
        <label>
          <Muted>Where the document has another value</Muted>
          <select value={onDiffering} onChange={({ target }) => setOnDiffering(target.value as DifferingValues)}>
            <option value="replace">Take the source’s</option>
            <option value="keep">Keep the document’s</option>
            <option value="both">Keep both</option>
          </select>
        </label>
      </div>
    </ChangePreviewDialog>
  );
}
