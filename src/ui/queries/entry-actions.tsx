import { Gauge, RotateCw, SquarePen, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ClusterRequest } from '../../profile/log/cluster-request.ts';
import type { LogEntry } from '../../profile/log/record.ts';
import { worker } from '../../worker/client.ts';
import type { QueryRequest } from '../../worker/sparql/sparql-run.ts';
import { IconButton } from '../kit/button.tsx';
import { showSparqlProfile } from '../profile-intake/profile-intake.ts';
import { editRequest } from '../profile-intake/request-store.ts';
import { reportError } from '../state/notices.ts';
import styles from './queries.module.css';
import { canRun, toggleCompetitor, useTiming } from './timing-store.ts';

export function showLoggedProfile(id: string, request?: QueryRequest): void {
  worker.queries
    .loggedProfile(id)
    .then((profile) => showSparqlProfile(profile, request))
    .catch(reportError);
}

export function EntryActions({ entry }: { entry: LogEntry }): ReactNode {
  const { id, kind, request } = entry;
  const competes = useTiming(({ chosen }) => chosen.includes(id));
  return (
    <div className={styles.actions}>
      <IconButton
        icon={Gauge}
        label="Show profile"
        onPress={() => showLoggedProfile(id, kind === 'sparql' ? (request as QueryRequest | undefined) : undefined)}
      />
      {canRun(entry) && (
        <>
          <IconButton
            icon={RotateCw}
            label="Run again"
            onPress={() => worker.queries.runAgain(id).catch(reportError)}
          />
          <IconButton
            icon={Timer}
            label="Enter in the timing run"
            aria-pressed={competes}
            onPress={() => toggleCompetitor(id)}
          />
        </>
      )}
      {kind === 'cluster' && request !== undefined && (
        <IconButton
          icon={SquarePen}
          label="Edit and run on a cluster"
          onPress={() => editRequest(request as ClusterRequest)}
        />
      )}
    </div>
  );
}
