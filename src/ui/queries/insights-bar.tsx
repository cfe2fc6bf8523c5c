import { type ReactNode, useEffect } from 'react';
import type { InsightsMetric } from '../../worker/queries/cluster-insights.ts';
import { Button } from '../kit/button.tsx';
import { Callout, Checkbox, Row } from '../kit/parts.tsx';
import { ConnectionPicker } from '../stores/connection-picker.tsx';
import styles from './form.module.css';
import { readInsights, readNodeStatistics, refreshLive, resetInsights, useInsights } from './insights-store.ts';

const FOLLOW_MS = 2000;

/** The cluster is asked again and again only while this is on screen. */
export function InsightsBar(): ReactNode {
  const { connection, metric, follows, message, error } = useInsights();

  useEffect(() => {
    if (!follows) return;
    void refreshLive();
    const timer = setInterval(refreshLive, FOLLOW_MS);
    return () => clearInterval(timer);
  }, [follows]);

  return (
    <section aria-label="Query Insights" className={styles.insights}>
      <ConnectionPicker
        kind="opensearch"
        label="Cluster"
        value={connection}
        onChange={(id) => resetInsights({ connection: id })}
      />
      <Row>
        <Button isDisabled={!connection} onPress={readInsights}>
          Read top and live queries
        </Button>
        <select
          aria-label="Ask for the top by"
          value={metric}
          onChange={({ target }) => useInsights.setState({ metric: target.value as InsightsMetric })}
        >
          <option value="latency">by time</option>
          <option value="cpu">by CPU</option>
          <option value="memory">by memory</option>
        </select>
        <Checkbox
          disabled={!connection}
          checked={follows}
          onChange={(checked) => useInsights.setState({ follows: checked })}
        >
          Follow live
        </Checkbox>
        <Button isDisabled={!connection} onPress={readNodeStatistics}>
          Node statistics
        </Button>
      </Row>
      <p aria-live="polite">{message}</p>
      {error && <Callout tone="danger">{error}</Callout>}
    </section>
  );
}
