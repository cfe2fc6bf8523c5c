import { ListTree, Play, Square } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Button } from '../kit/button.tsx';
import { Checkbox } from '../kit/parts.tsx';
import { reportError } from '../state/notices.ts';
import { addConnection, useConnections } from '../stores/connections.tsx';
import styles from './console.module.css';
import { cancelQuery, planQuery, runQuery, useConsole, useRequest } from './console-state.ts';

const TIME_LIMITS = new Map([
  [1, '1 s'],
  [10, '10 s'],
  [60, '1 min'],
  [300, '5 min'],
  [3600, '1 hour'],
]);
const [DOCUMENT, NEW_CONNECTION] = ['', '+'];

/** Where queries run: on the document, or on a saved endpoint. */
export function TargetPicker(): ReactNode {
  const connection = useRequest((request) => request.connection);
  const endpoints = useConnections()?.filter(({ kind }) => kind === 'sparql');
  const isGone = connection !== undefined && endpoints?.every(({ id }) => id !== connection);
  useEffect(() => {
    if (isGone) useRequest.setState({ connection: undefined });
  }, [isGone]);

  async function choose(value: string): Promise<void> {
    const chosen = value === NEW_CONNECTION ? ((await addConnection('sparql')) ?? connection) : value;
    useRequest.setState({ connection: chosen || undefined });
  }

  return (
    <label className={styles.target}>
      Run on
      <select value={connection ?? DOCUMENT} onChange={({ target }) => choose(target.value).catch(reportError)}>
        <option value={DOCUMENT}>This document</option>
        {endpoints?.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
        <option value={NEW_CONNECTION}>Add an endpoint…</option>
      </select>
    </label>
  );
}

export function QueryControls(): ReactNode {
  const isRemote = useRequest(({ connection }) => connection !== undefined);
  const unionDefaultGraph = useRequest((request) => request.unionDefaultGraph);
  const timeLimitSeconds = useRequest((request) => request.timeLimitSeconds);
  const isBusy = useConsole(({ controller }) => controller !== undefined);
  return (
    <div className={styles.controls}>
      <div className={styles.cluster}>
        <Button variant="primary" icon={Play} title="Ctrl+Enter" onPress={() => runQuery().catch(reportError)}>
          Run query
        </Button>
        <Button
          icon={ListTree}
          title={isRemote ? 'Ask a Virtuoso endpoint for its plan, and run nothing' : 'Show the plan, and run nothing'}
          onPress={planQuery}
        >
          Plan
        </Button>
        {isBusy && (
          <Button icon={Square} onPress={cancelQuery}>
            Cancel
          </Button>
        )}
      </div>
      <div className={styles.options}>
        <span title="Patterns outside GRAPH match the triples of every graph, not just the default one">
          <Checkbox
            checked={unionDefaultGraph}
            disabled={isRemote}
            onChange={(checked) => useRequest.setState({ unionDefaultGraph: checked })}
          >
            Include named graphs
          </Checkbox>
        </span>
        <label className={styles.limit}>
          Time limit
          <select
            value={timeLimitSeconds}
            onChange={({ target }) => useRequest.setState({ timeLimitSeconds: Number(target.value) })}
          >
            {Array.from(TIME_LIMITS, ([seconds, name]) => (
              <option key={seconds} value={seconds}>
                {name}
              </option>
            ))}
          </select>
        </label>
      </div>
    </div>
  );
}
