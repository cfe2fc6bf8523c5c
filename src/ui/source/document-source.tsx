import { FileCode } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Fault } from '../../formats/check.ts';
import { FORMATS } from '../../formats/format.ts';
import type { Repair } from '../../formats/repairs.ts';
import { Problem } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { ask } from '../kit/dialog-host.tsx';
import { Badge, EmptyState } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useDocument, useDocumentVersion } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { useProblemsVersion } from '../state/problems.ts';
import { cursorRow, useTableState } from '../state/table.ts';
import { applyDraft, setDraft, useDraft } from './draft.ts';
import { FaultReport } from './fault-report.tsx';
import styles from './source.module.css';
import { SourceEditor } from './source-editor.tsx';
import { useCheck } from './use-check.ts';

const NO_FAULTS: readonly Fault[] = [];

const showTable = (): void => useDocument.setState({ view: 'table' });

async function discard(): Promise<void> {
  const choices = [{ label: 'Discard the edits', value: true, variant: 'danger' }] as const;
  if (await ask('Discard your edits?', 'The text goes back to what the document holds.', choices)) setDraft(undefined);
}

/** The open document as the text that a save would write. */
export function DocumentSource(): ReactNode {
  const version = useDocumentVersion();
  const draft = useDraft((state) => state.draft);
  const current = useAnswer((signal) => (version === undefined ? undefined : worker.source.text(signal)), [version]);
  /** Stands in for the document's text until the worker has been asked again, so that the old text never flashes by. */
  const [applied, setApplied] = useState<{ text: string; over: unknown }>();
  const original = applied && applied.over === current.value ? applied.text : current.value?.text;
  const text = draft?.text ?? original;
  const { value: check, error: checkError } = useCheck(text);
  const [refusal, setRefusal] = useState<{ text: string; faults: readonly Fault[] }>();
  const [shown, setShown] = useState<Fault>();

  const [row] = useState(() => (useTableState.getState().selection.length > 0 ? cursorRow()?.row : undefined));
  const { value: startLine } = useAnswer(
    (signal) => (text === undefined || row === undefined ? undefined : worker.source.lineOfRow(text, row, signal)),
    [text === undefined],
  );

  const checkedText = current.pending ? undefined : current.value?.text;
  const { value: problems } = useAnswer(
    (signal) => (checkedText === undefined ? undefined : worker.problems.lineMarks(checkedText, signal)),
    [checkedText, useProblemsVersion()],
  );

  if (text === undefined) {
    const reason = version === undefined ? 'No document is open.' : current.error;
    return (
      reason && (
        <EmptyState icon={FileCode} title="No text to show" text={reason}>
          <Button onPress={showTable}>Back</Button>
        </EmptyState>
      )
    );
  }

  const edit = (next: string): void =>
    setDraft(next === original ? undefined : { original: draft?.original ?? text, text: next });

  async function apply(skipBadLines: boolean): Promise<void> {
    if (!draft) return;
    try {
      setApplied({ text: draft.text, over: current.value });
      if (!(await applyDraft(draft, { skipBadLines }))) setApplied(undefined);
    } catch (error) {
      setApplied(undefined);
      if (!(error instanceof Problem)) return reportError(error);
      const fault = { ...error.details, message: error.message };
      setRefusal({ text: draft.text, faults: [fault] });
      if (fault.line) setShown(fault);
    }
  }

  const format = check?.format ?? current.value?.format ?? 'turtle';
  const mend = ({ kind }: Repair): Promise<void> => worker.source.repair(text, format, kind).then(edit, reportError);
  // A remote context is fetched only on Apply, so before that it is no fault.
  const checked = check?.faults[0]?.code === 'context' ? NO_FAULTS : (check?.faults ?? NO_FAULTS);
  const faults = checked.length === 0 && refusal?.text === text ? refusal.faults : checked;
  const isStale = draft && !current.pending && draft.original !== original && draft.text !== original;

  return (
    <>
      <div className={styles.bar}>
        <h2>{FORMATS[format].label} source</h2>
        {draft && <Badge tone="warning">Not applied</Badge>}
        <span className={styles.note}>{!draft && 'The text that a save would write'}</span>
        <Button variant="quiet" onPress={showTable}>
          Back to the table
        </Button>
        <Button isDisabled={!draft} onPress={discard}>
          Discard
        </Button>
        <Button variant="primary" title="Ctrl+Enter" isDisabled={!draft} onPress={() => apply(false)}>
          Apply
        </Button>
      </div>
      {isStale && (
        <p className={styles.warning}>
          The document has changed since you began this text. Apply keeps those edits too, and asks if one clashes with
          yours.
        </p>
      )}
      {checkError && <p className={styles.warning}>{checkError}</p>}
      <SourceEditor
        text={text}
        format={format}
        faults={faults}
        problems={draft ? undefined : problems}
        shown={shown}
        startLine={startLine}
        onChange={edit}
        onSubmit={() => apply(false)}
      />
      <FaultReport
        faults={faults}
        badLines={check?.badLines}
        repairs={check?.repairs ?? []}
        isKnown={!draft}
        onShow={setShown}
        onRepair={mend}
      >
        {draft && check && check.badLines > 0 && <Button onPress={() => apply(true)}>Load the good lines</Button>}
      </FaultReport>
    </>
  );
}
