import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Button, type ButtonProps } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { JobState } from '../kit/job-state.tsx';
import { Callout } from '../kit/parts.tsx';
import type { Job } from '../kit/use-job.ts';
import styles from './remote.module.css';

export interface FormDialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** Work that can be cancelled. */
  readonly job: Job;
  /** Work that a store would carry on with regardless, so the dialog stays until its outcome is known. */
  readonly write?: Job;
  readonly action: string;
  readonly actionVariant?: ButtonProps['variant'];
  readonly canSubmit: boolean;
  readonly onSubmit: () => void;
  readonly onClose: () => void;
  /** Buttons at the start of the footer. */
  readonly extra?: ReactNode;
  /** What the last work found, shown where its progress was. */
  readonly outcome?: string;
  readonly children: ReactNode;
}

/** A dialog around one form, with the progress or the error of its work below the fields. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { title, wide, job, write, action, actionVariant = 'primary', canSubmit, onSubmit, onClose } = props;
  const formId = useId();
  const isBusy = Boolean(job.progress ?? write?.progress);
  const end = useRef<HTMLDivElement>(null);
  const state = isBusy || (job.error ?? write?.error ?? props.outcome);
  // In a low window it would otherwise appear out of sight.
  useEffect(() => {
    if (state) end.current?.scrollIntoView({ block: 'nearest' });
  }, [state]);
  return (
    <Dialog
      title={title}
      wide={wide}
      onClose={() => write?.progress || onClose()}
      footer={
        <>
          <span className={styles.extra}>{props.extra}</span>
          {!isBusy && <Button onPress={onClose}>Cancel</Button>}
          <Button variant={actionVariant} type="submit" form={formId} isDisabled={!canSubmit} aria-disabled={isBusy}>
            {action}
          </Button>
        </>
      }
    >
      <form
        id={formId}
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          if (canSubmit && !isBusy) onSubmit();
        }}
      >
        {props.children}
      </form>
      <div ref={end} hidden={!state}>
        {write?.progress ? (
          <div className={styles.writing}>
            {write.progress.label}…
            <progress aria-label={write.progress.label} />
          </div>
        ) : (
          <JobState job={write?.error && !job.progress ? write : job} />
        )}
        <div role="status">{props.outcome && <Callout tone="success">{props.outcome}</Callout>}</div>
      </div>
    </Dialog>
  );
}
