import { type DependencyList, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { describeError } from '../../task/problem.ts';
import { grouped, plural } from '../../text/plural.ts';
import { type Client, workerForThisDocument } from '../../worker/client.ts';
import type { AppliedChange, ChangePreview, ChangeTally } from '../../worker/operations/change-preview.ts';
import { Button } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Callout } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useDocumentVersion } from '../state/document.ts';
import { notifyWithUndo } from '../state/history.ts';
import { ChangeLines } from './change-lines.tsx';
import own from './change-preview.module.css';
import styles from './preview.module.css';

export interface ChangePreviewProps<Planned extends ChangePreview = ChangePreview> {
  readonly title: string;
  /**
   * Makes a worker call that ends in `stageChange`. It is asked again when `inputs` or the document change, and gives
   * nothing while the user has yet to fill something in.
   */
  readonly plan: (calls: Client, signal: AbortSignal) => Promise<Planned | undefined> | undefined;
  readonly inputs?: DependencyList;
  /** Shown in place of the lines while `plan` gives nothing. */
  readonly prompt?: string;
  /** The main button's name, if not "Apply". */
  readonly action?: string;
  /** The notice, if not the change's label and its counts. */
  readonly notice?: (applied: AppliedChange) => string;
  /** Options, shown above the lines. One of them may take the focus, which is otherwise on the main button. */
  readonly children?: ReactNode;
  readonly onClose: (applied?: AppliedChange, planned?: Planned) => void;
}

function tallyText(tally: ChangeTally): string {
  const marks = (['added', 'changed', 'removed'] as const).filter((mark) => tally[mark] > 0);
  return marks
    .map((mark, at) => `${at === 0 ? plural(tally[mark], 'triple') : grouped(tally[mark])} ${mark}`)
    .join(', ');
}

const usualNotice = (applied: AppliedChange): string =>
  `${[applied.label, tallyText(applied)].filter(Boolean).join(': ')}.`;

/** Shows what a change would do, applies it as one step, and says so in a notice that can take it back. */
export function ChangePreviewDialog<Planned extends ChangePreview>(props: ChangePreviewProps<Planned>): ReactNode {
  const { title, plan, inputs = [], prompt, action = 'Apply', notice = usualNotice, children, onClose } = props;
  const [calls] = useState(() => workerForThisDocument());
  const [isApplying, setApplying] = useState(false);
  const [failure, setFailure] = useState<{ id: number; text: string }>();
  const version = useDocumentVersion();
  /** Applying changes the document too, and that is no reason to plan again. */
  const plannedVersion = useRef(version);
  if (!isApplying) plannedVersion.current = version;
  const answer = useAnswer((signal) => plan(calls, signal), [...inputs, plannedVersion.current]);
  const { value: preview, pending } = answer;
  const error = answer.error ?? (failure?.id === preview?.id ? failure?.text : undefined);
  const isReady = preview !== undefined && !preview.isEmpty && !pending && !isApplying;

  const lastId = useRef(0);
  lastId.current = preview?.id ?? lastId.current;
  useEffect(() => () => void calls.preview.discard(lastId.current), [calls]);

  // The button cannot take the focus while it is disabled, so it gets it with the first answer, if no field has it.
  const status = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (isReady && document.activeElement?.matches('[role=dialog]'))
      status.current?.parentElement?.querySelector<HTMLElement>('button:last-child')?.focus();
  }, [isReady]);

  async function apply(): Promise<void> {
    if (!isReady) return;
    setApplying(true);
    try {
      const applied = await calls.preview.apply(preview.id);
      onClose(applied, preview);
      notifyWithUndo(notice(applied), applied.step);
    } catch (cause) {
      setFailure({ id: preview.id, text: describeError(cause) });
      setApplying(false);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isInField = event.target instanceof HTMLInputElement && !event.nativeEvent.isComposing;
    if (event.key === 'Enter' && isInField && !event.defaultPrevented) void apply();
  }

  const summary = preview?.lineCount ? `${tallyText(preview)}, in ${plural(preview.resources, 'resource')}` : '';
  return (
    <Dialog
      title={title}
      wide
      onClose={() => onClose()}
      footer={
        <>
          <span ref={status} role="status" className={styles.count}>
            {isApplying ? 'Applying…' : summary}
          </span>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" isDisabled={!isReady} onPress={apply}>
            {action}
          </Button>
        </>
      }
    >
      {children && (
        // biome-ignore lint/a11y/noStaticElementInteractions: it only catches what bubbles from the fields inside
        <div className={own.options} onKeyDown={onKeyDown}>
          {children}
        </div>
      )}
      <div className={classes(styles.table, own.box)} aria-busy={pending}>
        {error && <Callout tone="danger">{error}</Callout>}
        {preview && preview.notes.length > 0 && (
          <ul aria-label="Notes" className={own.notes}>
            {preview.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
        {preview && preview.lineCount > 0 && <ChangeLines preview={preview} />}
        {preview?.lineCount === 0 && <p>No triple would change.</p>}
        {!preview && !error && <p>{pending ? 'Working out the change…' : prompt}</p>}
      </div>
    </Dialog>
  );
}
