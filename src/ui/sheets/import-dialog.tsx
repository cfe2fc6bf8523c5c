import { FileDown, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { withoutExtension } from '../../sheets/formats.ts';
import { grouped, plural } from '../../text/plural.ts';
import type { SheetReport } from '../../worker/sheets/sheet-import.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { download } from '../kit/download.ts';
import { FileButton } from '../kit/file-button.tsx';
import { JobState } from '../kit/job-state.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import { useDocument } from '../state/document.ts';
import { ColumnTable } from './column-table.tsx';
import { FileSettings } from './file-settings.tsx';
import styles from './import.module.css';
import { CellNotes, FirstRow, Question, Removals } from './report-parts.tsx';
import { RowSettings } from './row-settings.tsx';
import { type ImportDialogProps, type SheetImporting, useImport } from './use-import.ts';

function outcomeText(report: SheetReport | undefined): string {
  if (!report?.isWhole) return '';
  if (report.questions.length > 0) return 'Answer the question first';
  if (!report.difference) return plural(report.triples, 'triple');
  const { added, removed } = report.difference;
  return added + removed === 0
    ? 'No difference from the document'
    : `${plural(added, 'triple')} to add, ${grouped(removed)} to remove`;
}

function Heading({
  name,
  importing: { setup, report, reread },
}: {
  name: string;
  importing: SheetImporting;
}): ReactNode {
  const openName = useDocument(({ status }) => status?.name);
  const known = report?.difference?.known;
  const destination = (into: 'new' | 'open', text: string): ReactNode => (
    <label>
      <input type="radio" name="destination" checked={setup.into === into} onChange={() => reread({}, into)} />
      {text}
    </label>
  );
  return (
    <div className={styles.heading}>
      <b>{name}</b>
      {setup.sheets.length > 1 && (
        <select
          aria-label="Sheet"
          value={setup.mapping.sheet}
          onChange={({ target }) => reread({ sheet: target.value, headerRow: undefined })}
        >
          {setup.sheets.map((sheet) => (
            <option key={sheet} value={sheet}>
              {sheet}
            </option>
          ))}
        </select>
      )}
      <Muted>
        {plural(setup.rows, 'row')}
        {known ? `, ${grouped(known)} already in the document` : ''}
        {setup.sheets.length > 1 && ` · one of ${setup.sheets.length} sheets`}
      </Muted>
      {openName && (
        <fieldset className={styles.choices}>
          <legend>Import into</legend>
          {destination('open', openName)}
          {destination('new', 'A new document')}
        </fieldset>
      )}
    </div>
  );
}

export function ImportDialog(props: ImportDialogProps): ReactNode {
  const { upload, onClose } = props;
  const importing = useImport(props);
  const { setup, report, error, job, change } = importing;
  if (importing.isPreviewing) return null;

  function save(): void {
    const file = new Blob([JSON.stringify(setup.mapping, undefined, 2), '\n'], { type: 'application/json' });
    download(file, `${withoutExtension(upload.name)}.mapping.json`);
  }

  const isHeldUp = Boolean(error || job.progress || report?.questions.length);
  const footer = job.progress ? (
    <div className={styles.working}>
      <JobState job={job} />
    </div>
  ) : (
    <>
      {(job.error ?? error) && (
        <div className={styles.working}>
          <Callout tone="danger">{job.error ?? error}</Callout>
        </div>
      )}
      <FileButton icon={FileUp} label="Open mapping" accept=".json" onFiles={([file]) => file && importing.load(file)}>
        Load mapping
      </FileButton>
      <Button icon={FileDown} isDisabled={Boolean(error)} onPress={save}>
        Save mapping
      </Button>
      <span role="status" className={styles.outcome}>
        {outcomeText(report)}
      </span>
      <Button onPress={() => onClose()}>Cancel</Button>
      <Button variant="primary" autoFocus={setup === props.first} isDisabled={isHeldUp} onPress={importing.run}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog title="Import sheet" wide onClose={() => onClose()} footer={footer}>
      <Heading name={upload.name} importing={importing} />
      {report?.questions.map((question) => (
        <Question key={question.about} question={question} onAnswer={change} />
      ))}
      {report && <CellNotes notes={report.notes} />}
      {setup.notices.length > 0 && (
        <Callout tone="neutral">
          {setup.notices.slice(0, 10).join(' ')}
          {setup.notices.length > 10 && ` And ${setup.notices.length - 10} more.`}
        </Callout>
      )}
      <RowSettings setup={setup} onChange={change} />
      <ColumnTable setup={setup} onChange={(columns) => change({ columns })} />
      {setup.into === 'open' && report?.difference?.known !== 0 && (
        <Removals removals={importing.removals} absent={report?.difference?.absent} onChange={importing.setRemovals} />
      )}
      {report && <FirstRow report={report} />}
      <FileSettings setup={setup} onChange={change} onReread={importing.reread} />
    </Dialog>
  );
}
