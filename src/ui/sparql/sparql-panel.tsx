import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatMs } from '../../profile/format.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { IconButton } from '../kit/button.tsx';
import { Badge, Callout, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { showProfile } from '../profile-intake/profile-intake.ts';
import { useDocumentVersion } from '../state/document.ts';
import styles from './console.module.css';
import type { ConsoleRun } from './console-state.ts';
import { useConsole } from './console-state.ts';
import { KeptQueryButtons } from './kept-queries.tsx';
import { PlanView } from './plan-view.tsx';
import { QueryControls, TargetPicker } from './query-controls.tsx';
import { QueryEditor } from './query-editor.tsx';
import { RunActions, RunOutput } from './run-output.tsx';
import { Samples } from './samples.tsx';

/** What the status "Query results" says of a run. Scripts read the count in it. */
function statusText({ summary, isRemote, stage }: ConsoleRun): string {
  if (!summary?.profile) return summary?.size ? `Running, ${grouped(summary.size)} so far…` : 'Running…';
  const { form, size, answer, change, profile } = summary;
  if (form === 'select') return plural(size, 'row');
  if (form === 'construct' || form === 'describe') return plural(size, 'triple');
  if (form === 'ask') return answer === undefined ? 'No answer' : `Answer: ${answer}`;
  if (!change) return profile.incomplete || !isRemote ? 'Update stopped' : 'The endpoint accepted the update';
  if (size === 0) return 'The update would change nothing';
  const [added, removed] = [plural(change.added, 'triple'), grouped(change.removed)];
  if (stage === 'applying') return 'Applying…';
  return stage === 'applied' ? `Added ${added}, removed ${removed}` : `${added} to add, ${removed} to remove`;
}

function Results(): ReactNode {
  const { output, controller } = useConsole();
  const run = output?.kind === 'run' ? output : undefined;
  const profile = run?.summary?.profile;
  const version = useDocumentVersion();
  const stale = useAnswer(
    () => run && worker.sparql.isStale(run.id).then((isStale) => isStale && run.id),
    [run?.id, version],
  );
  const isStale = run !== undefined && stale.value === run.id;
  return (
    <div className={styles.results}>
      <div className={styles.summary}>
        <div role="status" aria-label="Query results" aria-busy={controller !== undefined} className={styles.status}>
          {run && <strong>{statusText(run)}</strong>}{' '}
          {profile?.incomplete && run?.summary?.form !== 'update' && <Badge tone="warning">incomplete</Badge>}{' '}
          {profile?.totalMs !== undefined && <Muted>in {formatMs(profile.totalMs)}</Muted>}{' '}
          {isStale && run.summary?.form !== 'update' && <Badge>document edited since</Badge>}
          {output?.kind === 'plan' && (
            <>
              <strong>Plan</strong> <Muted>Nothing was run.</Muted>
            </>
          )}
          {!output && controller && <strong>Planning…</strong>}
        </div>
        {run && <RunActions run={run} isStale={isStale} />}
        {output?.kind === 'plan' && (
          <IconButton icon={Timer} label="Show profile" onPress={() => showProfile(output.plan.profile)} />
        )}
      </div>
      {run && <RunOutput run={run} isStale={isStale} />}
      {output?.kind === 'plan' && <PlanView plan={output.plan} />}
      {output?.kind === 'error' && (
        <div className={styles.messages}>
          <Callout tone="danger">{output.text}</Callout>
        </div>
      )}
      {!output && !controller && <Samples />}
    </div>
  );
}

export function SparqlPanel(): ReactNode {
  return (
    <div className={styles.console}>
      <div className={styles.query}>
        <div className={styles.top}>
          <TargetPicker />
          <KeptQueryButtons />
        </div>
        <QueryEditor />
        <QueryControls />
      </div>
      <Results />
    </div>
  );
}
