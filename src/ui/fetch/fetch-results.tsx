import { X } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { plural } from '../../text/plural.ts';
import type { ShownHit } from '../../worker/fetch/fetching.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { JobState } from '../kit/job-state.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import type { Job } from '../kit/use-job.ts';
import { showProfile } from '../profile-intake/profile-intake.ts';
import type { SettingsSection } from '../state/settings.ts';
import { showSettings } from '../state/settings.ts';
import styles from './fetch-row.module.css';
import { HitList } from './hit-list.tsx';
import type { Hits } from './use-hits.ts';

/** By a fault's code, the settings that can mend it. */
const MENDED_IN: Readonly<Record<string, SettingsSection | undefined>> = {
  'no-account': 'Connections',
  'http-401': 'Connections',
  redirect: 'Connections',
  cors: 'Network',
  'mixed-content': 'Network',
  timeout: 'Network',
  'too-large': 'Network',
};

function tally({ hits, total, hasMore, fromLibrary }: Hits): string {
  const where = fromLibrary ? ' in the offline library' : '';
  if (hits.length === 0) return `No results${where}`;
  if (total !== undefined && total > hits.length) return `${hits.length} of ${plural(total, 'result')}${where}`;
  return `${hasMore ? 'First ' : ''}${plural(hits.length, 'result')}${where}`;
}

interface FetchResultsProps {
  readonly found?: Hits;
  readonly job: Job;
  /** Whether the preset made the request, so that checking it can tell more about a fault. */
  readonly usesPreset: boolean;
  readonly listRef: Ref<HTMLDivElement>;
  readonly onChoose: (hit: ShownHit) => void;
  readonly onMore: () => void;
  readonly onClose: () => void;
}

/** What opens above the fetch row: the hits, the progress of a request, or its fault. */
export function FetchResults({
  found,
  job,
  usesPreset,
  listRef,
  onChoose,
  onMore,
  onClose,
}: FetchResultsProps): ReactNode {
  const mendIn =
    MENDED_IN[job.code ?? ''] ?? (usesPreset && job.code && job.code !== 'offline' ? 'Presets' : undefined);
  const profile = found?.profile;
  return (
    <div className={styles.results}>
      {found && (
        <div className={styles.header}>
          <b>Choose graph</b>
          <span role="status">
            <Muted>{tally(found)}</Muted>
          </span>
          {profile && (
            <Button variant="quiet" onPress={() => showProfile(profile)}>
              Show profile
            </Button>
          )}
          {found.hasMore && (
            <Button variant="quiet" onPress={onMore}>
              More results
            </Button>
          )}
          <IconButton icon={X} label="Close the results" onPress={onClose} />
        </div>
      )}
      {found?.notice && (
        <div role="status" className={styles.message}>
          <Callout tone="warning">{found.notice}</Callout>
        </div>
      )}
      {found && found.hits.length > 0 && (
        <HitList ref={listRef} label="Choose graph" hits={found.hits} firstNew={found.firstNew} onChoose={onChoose} />
      )}
      {found?.hits.length === 0 && (
        <p className={styles.message}>Nothing matches “{found.keywords}”. Try fewer words, or another preset.</p>
      )}
      {(job.progress || job.error) && (
        <div className={styles.message}>
          <JobState job={job} />
          {mendIn && <Button onPress={() => showSettings(mendIn)}>Open {mendIn}</Button>}
          {!found && job.error && <IconButton icon={X} label="Dismiss" onPress={onClose} />}
        </div>
      )}
    </div>
  );
}
