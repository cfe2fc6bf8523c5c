import { type ReactNode, useId, useState } from 'react';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Field, Muted } from '../kit/parts.tsx';
import type { Job } from '../kit/use-job.ts';
import styles from './remote.module.css';

interface GraphFieldProps {
  readonly connectionId: string | undefined;
  readonly value: string;
  readonly onChange: (graph: string) => void;
  readonly job: Job;
}

/** The store is asked for its graphs only on request, because on a large one that takes long. */
export function GraphField({ connectionId, value, onChange, job }: GraphFieldProps): ReactNode {
  const group = useId();
  const [listed, setListed] = useState<{ from: string; graphs: readonly string[]; summary: string }>();

  async function list(from: string): Promise<void> {
    const found = await job.start('Listing graphs', (signal) => worker.remote.graphs(from, signal));
    if (found) setListed({ from, ...found });
  }

  return (
    <>
      <div className={styles.withButton}>
        <Field label="Graph">
          <input
            spellCheck={false}
            placeholder="The default graph"
            value={value}
            onChange={({ target }) => onChange(target.value)}
          />
        </Field>
        <Button isDisabled={!connectionId} onPress={() => connectionId && list(connectionId)}>
          List graphs
        </Button>
      </div>
      {listed && listed.from === connectionId && (
        <fieldset className={styles.graphs}>
          <legend>
            <Muted>{listed.summary}</Muted>
          </legend>
          {listed.graphs.map((graph) => (
            <label key={graph}>
              <input type="radio" name={group} checked={graph === value} onChange={() => onChange(graph)} />
              {graph}
            </label>
          ))}
        </fieldset>
      )}
    </>
  );
}
