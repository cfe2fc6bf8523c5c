import { Check, Download, GitMerge, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import type { QueryResultFormat } from '../../sparql/results/write-results.ts';
import { worker } from '../../worker/client.ts';
import type { ResultSummary } from '../../worker/sparql/sparql-run.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { download } from '../kit/download.ts';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { Callout } from '../kit/parts.tsx';
import { showPreview } from '../preview/show-preview.tsx';
import { showSparqlProfile } from '../profile-intake/profile-intake.ts';
import { withActivity } from '../state/activity.ts';
import { reportError } from '../state/notices.ts';
import styles from './console.module.css';
import { applyUpdate, type ConsoleRun } from './console-state.ts';
import { ResultTable } from './result-table.tsx';

const FORMATS: readonly (readonly [QueryResultFormat | 'labels', label: string, extension: string])[] = [
  ['spreadsheet', 'CSV for spreadsheets', 'csv'],
  ['labels', 'CSV with labels', 'csv'],
  ['labels', 'Excel with labels', 'xlsx'],
  ['csv', 'CSV (W3C)', 'csv'],
  ['tsv', 'TSV (W3C)', 'tsv'],
  ['json', 'JSON (W3C)', 'json'],
];

function DownloadMenu({ id, summary: { form, profile } }: { id: string; summary: ResultSummary }): ReactNode {
  async function save(format: QueryResultFormat | 'labels', extension: string): Promise<void> {
    const file = await withActivity('Writing the result', (signal) =>
      format === 'labels'
        ? worker.sparql.sheet(id, extension === 'xlsx' ? 'xlsx' : 'csv', signal)
        : worker.sparql.file(id, format, signal),
    );
    download(file, `query-result${profile?.incomplete ? '-incomplete' : ''}.${extension}`);
  }
  return (
    <Menu trigger={<IconButton icon={Download} label="Download results" />}>
      {FORMATS.filter(([format]) => form !== 'ask' || format === 'json').map(([format, label, extension]) => (
        <MenuItem key={label} onAction={() => save(format, extension).catch(reportError)}>
          {label}
        </MenuItem>
      ))}
    </Menu>
  );
}

async function addToDocument(id: string): Promise<void> {
  await showPreview(await withActivity('Preparing the preview', (signal) => worker.sparql.offer(id, signal)));
}

interface RunProps {
  readonly run: ConsoleRun;
  /** Whether the document has changed since. */
  readonly isStale: boolean;
}

/** What can be done with a result that has ended. */
export function RunActions({ run, isStale }: RunProps): ReactNode {
  const { id, summary, stage } = run;
  if (!summary?.profile) return null;
  const { form, size, change, columns, answer, profile } = summary;
  return (
    <div className={styles.cluster}>
      {change && size > 0 && !stage && (
        <Button variant="primary" icon={Check} isDisabled={isStale} onPress={() => applyUpdate(run).catch(reportError)}>
          Apply update
        </Button>
      )}
      {(form === 'construct' || form === 'describe') && size > 0 && (
        <Button icon={GitMerge} onPress={() => addToDocument(id).catch(reportError)}>
          Add to document…
        </Button>
      )}
      <IconButton
        icon={Timer}
        label="Show profile"
        onPress={() => showSparqlProfile(profile, run.request).catch(reportError)}
      />
      {form !== 'update' && (columns.length > 0 || answer !== undefined) && <DownloadMenu id={id} summary={summary} />}
    </div>
  );
}

export function RunOutput({ run: { id, summary, stage, isRemote }, isStale }: RunProps): ReactNode {
  if (!summary) return null;
  const { form, warnings, caution, profile, columns, size, edition, change, answer } = summary;
  const notes = [
    profile?.incomplete && `${profile.incomplete}${form === 'update' && !isRemote ? ' Nothing was changed.' : ''}`,
    // A query that has run to its end was not ruinous after all.
    ...(profile && !profile.incomplete ? [] : warnings),
    caution,
    isStale &&
      change &&
      size > 0 &&
      !stage &&
      'The document has changed since this preview was made. Run the update again.',
  ].filter((note) => typeof note === 'string');
  return (
    <>
      {notes.length > 0 && (
        <div className={styles.messages}>
          <Callout tone="warning">
            {notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </Callout>
        </div>
      )}
      {answer !== undefined && <p className={styles.answer}>{answer ? 'Yes' : 'No'}</p>}
      {columns.length > 0 && (size > 0 || !change) && (
        <ResultTable
          key={id}
          id={id}
          label={change ? 'Changes of the update' : 'Result rows'}
          columns={columns}
          size={size}
          edition={edition}
        />
      )}
    </>
  );
}
