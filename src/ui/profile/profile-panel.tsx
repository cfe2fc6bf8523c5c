import { ClipboardPaste, Download, FolderOpen, Gauge, Server, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { Button, IconButton } from '../kit/button.tsx';
import { download } from '../kit/download.ts';
import { Callout, EmptyState } from '../kit/parts.tsx';
import { chooseProfileFile } from '../profile-intake/profile-input.tsx';
import { openProfile } from '../profile-intake/profile-intake.ts';
import { closeProfile, type OpenedProfile, useProfiles } from '../profile-intake/profile-store.ts';
import styles from '../profile-parts/viewer.module.css';
import { showPasteDialog } from './paste-dialog.tsx';
import { ProfileViewer } from './profile-viewer.tsx';
import { useLatestQuery } from './use-latest-query.ts';
import { titleOf } from './view-store.ts';

const ClusterRequest = lazy(async () => ({ default: (await import('./cluster/cluster-request.tsx')).ClusterRequest }));

async function openSample(): Promise<void> {
  const { default: text } = await import('./sample-profile.txt?raw');
  await openProfile(new File([text], 'Sample: a search over three shards'));
}

async function exportCurrent({ name, profile }: OpenedProfile): Promise<void> {
  const { exportProfile } = await import('../../profile/exported.ts');
  const stem = (name ?? profile.engine).replace(/(\.profile)?\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  download(new Blob([exportProfile(profile)], { type: 'application/json' }), `${stem.toLowerCase()}.profile.json`);
}

const toggleRequest = (): void => useProfiles.setState(({ showsRequest }) => ({ showsRequest: !showsRequest }));

function Toolbar({ current }: { current?: OpenedProfile }): ReactNode {
  const { opened, showsRequest } = useProfiles();
  return (
    <div className={styles.toolbar}>
      {current && (
        <>
          <select
            aria-label="Shown"
            className={styles.grow}
            value={current.id}
            onChange={({ target }) => useProfiles.setState({ currentId: Number(target.value) })}
          >
            {opened.map((one) => (
              <option key={one.id} value={one.id}>
                {titleOf(one)}
              </option>
            ))}
          </select>
          <IconButton icon={X} label="Close this profile" onPress={() => closeProfile(current.id)} />
          <IconButton
            icon={Download}
            label="Download profile"
            title="Export this profile as a file that opens here again"
            onPress={() => exportCurrent(current)}
          />
        </>
      )}
      <span className={styles.push} />
      <IconButton icon={FolderOpen} label="Choose a profile file" onPress={chooseProfileFile} />
      <IconButton icon={ClipboardPaste} label="Paste a profile" onPress={showPasteDialog} />
      <IconButton icon={Server} label="Ask a cluster" aria-pressed={showsRequest} onPress={toggleRequest} />
    </div>
  );
}

function Welcome(): ReactNode {
  return (
    <EmptyState
      icon={Gauge}
      title="See why a query is slow"
      text="Profile a search, SPARQL query or fetch made here, or drop, paste or open a plan or reply from Virtuoso, RDF4J, Oxigraph, Comunica, QLever, Elasticsearch, OpenSearch or Siren. Nothing leaves this browser."
    >
      <div className={styles.actions}>
        <Button icon={FolderOpen} onPress={chooseProfileFile}>
          Choose a profile file
        </Button>
        <Button icon={ClipboardPaste} onPress={showPasteDialog}>
          Paste a profile
        </Button>
        <Button icon={Server} onPress={toggleRequest}>
          Ask a cluster
        </Button>
        <Button variant="primary" onPress={openSample}>
          Try a sample
        </Button>
      </div>
    </EmptyState>
  );
}

export function ProfilePanel(): ReactNode {
  const { opened, currentId, error, showsRequest } = useProfiles();
  useLatestQuery();
  const current = opened.find(({ id }) => id === currentId);
  const isEmpty = !current && !showsRequest;
  return (
    <>
      {!isEmpty && <Toolbar current={current} />}
      {error && (
        <div className={styles.error}>
          <Callout tone="danger">
            {error}
            <IconButton icon={X} label="Dismiss the error" onPress={() => useProfiles.setState({ error: undefined })} />
          </Callout>
        </div>
      )}
      <Suspense>{showsRequest && <ClusterRequest />}</Suspense>
      {current && <ProfileViewer key={`${current.id} ${Boolean(current.original)}`} current={current} />}
      {isEmpty && <Welcome />}
    </>
  );
}
