import { Download, Shapes, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { grouped } from '../../text/plural.ts';
import type { ProblemSummary } from '../../worker/checks/follower.ts';
import type { ProblemQuery, ProblemScope } from '../../worker/checks/problem-list.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { download } from '../kit/download.ts';
import { Menu, MenuItem } from '../kit/menu.tsx';
import { withActivity } from '../state/activity.ts';
import { FIRST_PAGE, useProblemQuery } from '../state/problems.ts';
import styles from './problems.module.css';
import { showRules } from './rules-dialog.tsx';
import { pickShapes } from './shapes-input.tsx';
import { showShapesAddress } from './shapes-line.tsx';

async function saveReport(format: 'ttl' | 'csv' | 'xlsx'): Promise<void> {
  const { bytes, name } = await withActivity('Writing the report', (signal) => worker.problems.report(format, signal));
  download(bytes, name);
}

export function ProblemsToolbar({ summary }: { summary: ProblemSummary }): ReactNode {
  const { by, scope } = useProblemQuery();
  const ask = (change: Partial<ProblemQuery>): void => useProblemQuery.setState({ ...change, ...FIRST_PAGE });
  return (
    <div className={styles.toolbar}>
      <select
        aria-label="Problems to show"
        value={scope}
        onChange={({ target }) => ask({ scope: target.value as ProblemScope })}
      >
        <option value="all">All problems ({grouped(summary.total)})</option>
        <option value="edits">From my edits ({grouped(summary.fromEdits)})</option>
        <option value="accepted">Accepted ({grouped(summary.accepted)})</option>
      </select>
      <select
        aria-label="Group problems"
        value={by}
        onChange={({ target }) => ask({ by: target.value as ProblemQuery['by'] })}
      >
        <option value="kind">By rule</option>
        <option value="resource">By resource</option>
      </select>
      <div className={styles.actions}>
        <Menu
          trigger={
            <Button variant="quiet" icon={Shapes}>
              Add shapes
            </Button>
          }
        >
          <MenuItem onAction={pickShapes}>From a file…</MenuItem>
          <MenuItem onAction={showShapesAddress}>From an address…</MenuItem>
        </Menu>
        <Button variant="quiet" icon={SlidersHorizontal} onPress={showRules}>
          Rules{summary.off.length > 0 && ` (${summary.off.length} off)`}…
        </Button>
        <Menu
          trigger={
            <Button variant="quiet" icon={Download}>
              Report
            </Button>
          }
        >
          <MenuItem isDisabled={!summary.shapes} onAction={() => saveReport('ttl')}>
            SHACL report in Turtle
          </MenuItem>
          <MenuItem onAction={() => saveReport('xlsx')}>Problems for Excel</MenuItem>
          <MenuItem onAction={() => saveReport('csv')}>Problems as CSV</MenuItem>
        </Menu>
      </div>
    </div>
  );
}
