import { type ReactNode, useRef, useState } from 'react';
import type { NetworkSettings as Settings } from '../../net/network-settings.ts';
import { describeError } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import { Callout, Checkbox, Field, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import styles from './settings.module.css';

function NetworkForm({ stored }: { stored: Settings }): ReactNode {
  const [settings, setSettings] = useState(stored);
  const [refusal, setRefusal] = useState<string>();
  const latest = useRef<Promise<string | undefined>>(undefined);

  function change(changed: Partial<Settings>): void {
    const next = { ...settings, ...changed };
    setSettings(next);
    setRefusal(undefined);
    latest.current = worker.fetch.setNetwork(next).then(() => undefined, describeError);
  }

  // A value that is still being typed is not yet wrong.
  const onBlur = async (): Promise<void> => setRefusal(await latest.current);
  const numberField = (name: 'timeLimitSeconds' | 'sizeLimitMegabytes'): ReactNode => (
    <input
      type="number"
      min={1}
      defaultValue={stored[name]}
      onBlur={onBlur}
      onChange={({ target }) => change({ [name]: target.valueAsNumber })}
    />
  );

  return (
    <div className={styles.narrow}>
      <div className={styles.pair}>
        <Field label="Time limit, in seconds">{numberField('timeLimitSeconds')}</Field>
        <Field label="Size limit, in MB">{numberField('sizeLimitMegabytes')}</Field>
      </div>
      <Muted>Both hold for each request. A file that you open from an address may be larger and take longer.</Muted>
      <Checkbox checked={settings.useProxy} onChange={(useProxy) => change({ useProxy })}>
        Use a CORS proxy when a host cannot be read directly
      </Checkbox>
      <Field
        label="Proxy address"
        hint="{url} stands for the address wanted. The proxy sees what you ask for and can alter the reply. Requests with credentials never go through it."
      >
        <input
          placeholder="https://proxy.example.org/?url={url}"
          spellCheck={false}
          value={settings.proxy}
          onBlur={onBlur}
          onChange={({ target }) => change({ proxy: target.value })}
        />
      </Field>
      {settings.useProxy && !settings.proxy && (
        <Callout tone="warning">No proxy is used until it has an address.</Callout>
      )}
      <Field
        label="Contact"
        hint="An e-mail address or web page, for operators who want to know who is asking. It goes to Wikidata, and to the hosts that the launcher’s relay asks."
      >
        <input
          placeholder="None"
          spellCheck={false}
          value={settings.contact}
          onBlur={onBlur}
          onChange={({ target }) => change({ contact: target.value })}
        />
      </Field>
      {refusal && <Callout tone="danger">{refusal} The earlier settings still hold.</Callout>}
    </div>
  );
}

export function NetworkSettings(): ReactNode {
  const { value, error } = useAnswer(() => worker.fetch.network(), []);
  return error ? <Callout tone="danger">{error}</Callout> : value && <NetworkForm stored={value} />;
}
