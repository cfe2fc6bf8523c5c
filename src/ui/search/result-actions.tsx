import { Ellipsis, ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { Problem } from '../../task/problem.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { SearchResultFormat } from '../../worker/search/search-export.ts';
import type { Inquiry } from '../../worker/search/search-scope.ts';
import { exportAsSheet } from '../export/export-as-sheet.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { download } from '../kit/download.ts';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { showProfile } from '../profile-intake/profile-intake.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';
import { uncoverTable } from '../state/panels.ts';
import type { Answered } from './use-results.ts';
import { WhyNotDialog } from './why-not-dialog.tsx';

const FORMATS: Readonly<Record<SearchResultFormat, string>> = { json: 'JSON', atom: 'Atom', rdf: 'RDF' };

function perform(label: string, work: (signal: AbortSignal) => Promise<void>): void {
  withActivity(label, work).catch(reportError);
}

function filterTable(inquiry: Inquiry): void {
  perform('Filtering the table', async (signal) => {
    await worker.search.filterTable(inquiry, signal);
    if (useDocument.getState().view === 'table') uncoverTable();
  });
}

function showPlan(inquiry: Inquiry): void {
  perform('Planning', async (signal) => showProfile(await worker.search.plan(inquiry, signal)));
}

function runProfiled(inquiry: Inquiry): void {
  perform('Profiling', async (signal) => {
    const answer = await worker.search.run(inquiry, 'profile', signal);
    if (!('reply' in answer)) throw new Problem(answer.fault.message, { hint: answer.fault.hint });
    showProfile(answer.reply.profile);
  });
}

function downloadResults(inquiry: Inquiry, format: SearchResultFormat): void {
  perform('Writing the results', async (signal) => {
    const { file, written, total } = await worker.search.exportResults(inquiry, format, signal);
    download(file, `search-results.${format}`);
    if (written < total)
      notify(`The file holds the first ${plural(written, 'result')} of ${grouped(total)}.`, 'warning');
  });
}

export function ResultActions({ found: { inquiry, reply } }: { found: Answered }): ReactNode {
  const hasDocument = useDocument(({ status }) => status !== undefined);
  return (
    <>
      {hasDocument && inquiry.scope !== 'library' && reply.total > 0 && (
        <Button
          variant="quiet"
          icon={ListFilter}
          title="Show only the rows of these results"
          onPress={() => filterTable(inquiry)}
        >
          Filter table
        </Button>
      )}
      <Button
        variant="quiet"
        onPress={() => showDialog((close) => <WhyNotDialog inquiry={inquiry} onClose={() => close()} />)}
      >
        Why not?
      </Button>
      <Menu trigger={<IconButton icon={Ellipsis} label="More about this search" />}>
        <MenuItem onAction={() => showPlan(inquiry)}>Show plan</MenuItem>
        <MenuItem onAction={() => runProfiled(inquiry)}>Run with profile</MenuItem>
        <MenuSeparator />
        {(Object.keys(FORMATS) as SearchResultFormat[]).map((format) => (
          <MenuItem key={format} onAction={() => downloadResults(inquiry, format)}>
            {`Export results as ${FORMATS[format]}`}
          </MenuItem>
        ))}
        {hasDocument && inquiry.scope !== 'library' && reply.total > 0 && (
          <>
            <MenuItem onAction={() => exportAsSheet('csv', { search: inquiry })}>Export results as CSV</MenuItem>
            <MenuItem onAction={() => exportAsSheet('xlsx', { search: inquiry })}>Export results as Excel</MenuItem>
          </>
        )}
      </Menu>
    </>
  );
}
