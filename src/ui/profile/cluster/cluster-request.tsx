import { json } from '@codemirror/lang-json';
import { Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../kit/button.tsx';
import { CodeEditor } from '../../kit/code-editor.tsx';
import { Callout, Checkbox, Field, Muted, Row } from '../../kit/parts.tsx';
import { profileDraft, useDraft, useRequest, validateDraft } from '../../profile-intake/request-store.ts';
import { ConnectionPicker } from '../../stores/connection-picker.tsx';
import { ValidationView } from '../views/validation-view.tsx';
import styles from './cluster-request.module.css';

function run(): boolean {
  void profileDraft();
  return true;
}

const EXTENSIONS = [json(), Prec.high(keymap.of([{ key: 'Mod-Enter', run }]))];

export function ClusterRequest(): ReactNode {
  const { connection, index, body, explain } = useDraft();
  const { controller, validation, error, wasCancelled } = useRequest();
  const isIdle = Boolean(connection) && !controller;
  return (
    <section aria-label="Cluster request" className={styles.request}>
      <div className={styles.where}>
        <ConnectionPicker
          kind="opensearch"
          label="Cluster"
          value={connection}
          onChange={(id) => useDraft.setState({ connection: id })}
        />
        <Field label="Index">
          <input
            value={index}
            placeholder="All indices"
            spellCheck={false}
            onChange={({ target }) => useDraft.setState({ index: target.value })}
          />
        </Field>
      </div>
      <CodeEditor
        label="Request body"
        value={body}
        extensions={EXTENSIONS}
        className={styles.body}
        onChange={(text) => useDraft.setState({ body: text })}
      />
      <Row>
        <Button variant="primary" icon={Play} title="Ctrl+Enter" isDisabled={!isIdle} onPress={profileDraft}>
          Run with profiling
        </Button>
        {controller ? (
          <Button icon={Square} onPress={() => controller.abort()}>
            Cancel
          </Button>
        ) : (
          <Button isDisabled={!isIdle} onPress={validateDraft}>
            Validate
          </Button>
        )}
        <Checkbox checked={explain} onChange={(checked) => useDraft.setState({ explain: checked })}>
          Explain scores
        </Checkbox>
      </Row>
      <div aria-live="polite" className={styles.outcome}>
        {wasCancelled && <Muted>The request was cancelled.</Muted>}
        {validation && <ValidationView validation={validation} />}
      </div>
      {error && <Callout tone="danger">{error}</Callout>}
    </section>
  );
}
