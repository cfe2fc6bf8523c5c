import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import styles from './job-state.module.css';
import { Callout } from './parts.tsx';
import type { Job } from './use-job.ts';

/** A job's progress with its Cancel button, or its error. */
export function JobState({ job: { progress, error, cancel } }: { job: Job }): ReactNode {
  if (error) return <Callout tone="danger">{error}</Callout>;
  if (!progress) return null;
  const { label, done, total } = progress;
  return (
    <div className={styles.working}>
      <span>{label}…</span>
      <progress aria-label={label} max={total} value={total ? done : undefined} />
      <Button onPress={cancel}>Cancel</Button>
    </div>
  );
}
