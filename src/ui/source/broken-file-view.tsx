import { FileJson } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Fault } from '../../formats/check.ts';
import { isLineFormat } from '../../formats/format.ts';
import { MAX_SOURCE_CHARACTERS, megabytes } from '../../formats/limits.ts';
import type { RdfInput } from '../../formats/read.ts';
import type { Repair } from '../../formats/repairs.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { FileButton } from '../kit/file-button.tsx';
import { Badge } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';
import { chooseEncoding } from './choose-encoding.tsx';
import { FaultReport } from './fault-report.tsx';
import { type Failure, updateFailure } from './open-failure.ts';
import styles from './source.module.css';
import { SourceEditor } from './source-editor.tsx';
import { useCheck } from './use-check.ts';

/** A file that did not open, at its first fault. The open document stays as it was until this one reads. */
export function BrokenFileView({ failure }: { failure: Failure }): ReactNode {
  const { id, input, fault, edited } = failure;
  const { address } = fault;
  const hasDocument = useDocument(({ status }) => status !== undefined);
  const { value: file, error } = useAnswer(() => worker.source.inspect(input, fault), [input, fault]);
  const text = edited ?? file?.text;
  const { value: check } = useCheck(file?.excerpt ? undefined : text, input);
  const [shown, setShown] = useState<Fault>(fault);
  const faults = useMemo(() => {
    // Only the first reading saw the file's own bytes and the network, so for unedited text its word stands.
    if (!check || (edited === undefined && check.badLines === 0)) return [fault];
    return check.faults.filter(({ code }) => code !== 'context');
  }, [check, edited, fault]);

  async function reopen(mended: RdfInput, skipBadLines: boolean): Promise<void> {
    updateFailure(id, { isRetrying: true });
    const isMended = mended !== input || input.isMended;
    const isOpen = await failure.retry({ ...mended, skipBadLines, isMended });
    updateFailure(id, { isRetrying: false });
    if (isOpen && isMended) notify('The file opened with your repairs. Save it to keep them.');
  }

  async function open(next: string | undefined, skipBadLines: boolean): Promise<void> {
    if (next === undefined) return reopen(input, skipBadLines);
    const [remaining] = (await withActivity('Checking', (signal) => worker.source.check(next, input, signal))).faults;
    if (remaining && !skipBadLines && remaining.code !== 'context') setShown(remaining);
    else await reopen(await worker.source.withText(input, next), skipBadLines);
  }

  async function mend({ kind }: Repair): Promise<void> {
    if (!file || text === undefined) return;
    if (file.excerpt)
      return reopen(await withActivity('Repairing', () => worker.source.repairFile(input, kind)), false);
    const mended = await worker.source.repair(text, check?.format ?? file.format, kind);
    updateFailure(id, { edited: mended });
    await open(mended, false);
  }

  async function retryAs(other: RdfInput | undefined): Promise<void> {
    if (!other) return;
    updateFailure(id, { isRetrying: true });
    await failure.retry(other);
    updateFailure(id, { isRetrying: false });
  }

  async function supplyContext(address: string, context: File): Promise<void> {
    const typed = edited === undefined ? input : { ...(await worker.source.withText(input, edited)), isMended: true };
    await retryAs(await worker.opening.withContext(typed, address, context));
  }

  // Where the bytes are at fault, the text on show is already the repair.
  const isRecoded = fault.code === 'encoding' && file && !file.excerpt;
  const tryAgain = (): Promise<void> => open(isRecoded ? text : edited, false).catch(reportError);
  const hasGoodLines = file?.excerpt ? isLineFormat(file.format) : check && check.badLines > 0 && check.statements > 0;

  return (
    <>
      <div className={styles.bar}>
        <h2>{input.name ?? 'The file'}</h2>
        {faults.length > 0 ? (
          <Badge tone="danger">Could not be opened</Badge>
        ) : (
          <Badge tone="success">No errors left</Badge>
        )}
        <span className={styles.note} />
        <Button variant="quiet" onPress={() => useDocument.setState({ view: 'table' })}>
          {hasDocument ? 'Back to the table' : 'Close'}
        </Button>
        {!file?.excerpt && (
          <Button variant={faults.length === 0 ? 'primary' : undefined} title="Ctrl+Enter" onPress={tryAgain}>
            Load this text
          </Button>
        )}
      </div>
      {error && <p className={styles.warning}>{error}</p>}
      {isRecoded && (
        <p className={styles.warning}>
          Bytes that are not valid are shown as they most likely read. If the text looks right, load it.
        </p>
      )}
      {file?.excerpt && (
        <p className={styles.warning}>
          Only the lines around the error are shown, and they cannot be edited: the source view holds up to{' '}
          {megabytes(MAX_SOURCE_CHARACTERS)}.
        </p>
      )}
      {file && text !== undefined ? (
        <SourceEditor
          text={text}
          format={check?.format ?? file.format}
          faults={faults}
          shown={shown}
          firstLine={file.excerpt?.firstLine}
          onChange={
            file.excerpt ? undefined : (next) => updateFailure(id, { edited: next === file.text ? undefined : next })
          }
          onSubmit={tryAgain}
        />
      ) : (
        <div className={styles.editor} />
      )}
      <FaultReport
        faults={faults}
        badLines={check?.badLines}
        repairs={file?.excerpt?.repairs ?? check?.repairs ?? []}
        onShow={setShown}
        onRepair={(repair) => mend(repair).catch(reportError)}
      >
        {hasGoodLines && <Button onPress={() => open(edited, true).catch(reportError)}>Load the good lines</Button>}
        {file?.hasUnnamedEncoding && edited === undefined && (
          <Button onPress={() => chooseEncoding(input).then(retryAs).catch(reportError)}>
            Choose another encoding
          </Button>
        )}
        {address && (
          <FileButton
            icon={FileJson}
            label="Context file"
            onFiles={([context]) => context && supplyContext(address, context).catch(reportError)}
          >
            Choose the context file
          </FileButton>
        )}
      </FaultReport>
    </>
  );
}
