import { Cable, Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { worker } from '../../worker/client.ts';
import type { ConnectionSummary } from '../../worker/stores/remote-connections.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { ask } from '../kit/dialog-host.tsx';
import { Badge, EmptyState, Muted, Row } from '../kit/parts.tsx';
import { reportError } from '../state/notices.ts';
import {
  addConnection,
  editConnection,
  editSavedConnection,
  refreshConnections,
  useConnections,
} from './connections.tsx';
import { GEONAMES, isGeoNames, KINDS } from './kinds.ts';
import styles from './remote.module.css';

async function remove({ id, name }: ConnectionSummary): Promise<void> {
  const text = 'Its addresses and credentials are deleted from this browser. Nothing changes on the server.';
  if (!(await ask(`Remove ${name}?`, text, [{ label: 'Remove', value: true, variant: 'danger' }]))) return;
  await worker.remote.removeConnection(id);
  await refreshConnections();
}

function ConnectionRow({ connection }: { connection: ConnectionSummary }): ReactNode {
  const { id, name, kind, url, signIn } = connection;
  return (
    <li>
      <div>
        <strong>{name}</strong>
        <Muted>{url}</Muted>
      </div>
      {signIn && <Badge tone="info">Signs in</Badge>}
      {kind !== 'other' && <Badge>{KINDS[kind].label}</Badge>}
      <IconButton icon={Pencil} label={`Edit ${name}`} onPress={() => editSavedConnection(id).catch(reportError)} />
      <IconButton icon={Trash2} label={`Remove ${name}`} onPress={() => remove(connection).catch(reportError)} />
    </li>
  );
}

export function ConnectionSettings(): ReactNode {
  const connections = useConnections();
  if (!connections) return null;
  const adder = (label: string, add: () => Promise<unknown>): ReactNode => (
    <Button icon={Plus} onPress={() => add().catch(reportError)}>
      {label}
    </Button>
  );
  return (
    <>
      <Row>
        {adder(KINDS.sparql.label, () => addConnection('sparql'))}
        {adder(KINDS.opensearch.label, () => addConnection('opensearch'))}
        {!connections.some(isGeoNames) && adder('GeoNames account', () => editConnection(GEONAMES))}
        {adder(KINDS.other.label, () => addConnection('other'))}
      </Row>
      {connections.length === 0 ? (
        <EmptyState
          icon={Cable}
          title="No connections yet"
          text="A connection is a store, a cluster or an account of your own. Its credentials stay in this browser, and are never part of a preset or a link."
        />
      ) : (
        <ul aria-label="Connections" className={styles.connections}>
          {connections.map((connection) => (
            <ConnectionRow key={connection.id} connection={connection} />
          ))}
        </ul>
      )}
    </>
  );
}
