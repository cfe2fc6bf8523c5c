import { Download, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { describeError } from '../../task/problem.ts';
import { workerForThisDocument } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { download } from '../kit/download.ts';
import { FileButton } from '../kit/file-button.tsx';
import { LevelIcon } from '../kit/level-icon.tsx';
import { Callout, Checkbox, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useProblems } from '../state/problems.ts';
import styles from './problems.module.css';

function RulesDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [{ problems }] = useState(() => workerForThisDocument());
  const { value: rules = [] } = useAnswer(() => problems.rules(), []);
  const off = useProblems(({ summary }) => summary?.off) ?? [];
  /** What was ticked here, so that a box answers at once, and a constraint stays listed once it is on again. */
  const [ticks, setTicks] = useState<Readonly<Record<string, boolean>>>({});
  const [error, setError] = useState<string>();
  const attempt = (work: Promise<unknown>): unknown =>
    work.then(
      () => setError(undefined),
      (cause) => setError(describeError(cause)),
    );
  const constraints = [...new Set([...off, ...Object.keys(ticks)])].filter(
    (id) => !rules.some((rule) => rule.id === id),
  );
  const box = (id: string, content: ReactNode): ReactNode => (
    <li key={id}>
      <Checkbox
        checked={ticks[id] ?? !off.includes(id)}
        onChange={(isOn) => {
          setTicks({ ...ticks, [id]: isOn });
          attempt(problems.switchRule(id, isOn));
        }}
      >
        {content}
      </Checkbox>
    </li>
  );
  const footer = (
    <>
      <FileButton
        icon={Upload}
        label="Settings file to load"
        accept=".json"
        onFiles={([file]) => file && attempt(problems.loadSettings(file).then(() => setTicks({})))}
      >
        Load settings…
      </FileButton>
      <Button
        icon={Download}
        onPress={() => attempt(problems.settingsFile().then(({ bytes, name }) => download(bytes, name)))}
      >
        Download settings
      </Button>
      <Button variant="primary" onPress={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Rules" wide onClose={onClose} footer={footer}>
      {error && <Callout tone="danger">{error}</Callout>}
      <Muted>
        These choices, and the problems that you accept, are kept with this document. <code>quadrille check</code> reads
        them from the settings file.
      </Muted>
      <ul className={styles.rules}>
        {rules.map(({ id, title, level }) =>
          box(
            id,
            <>
              <LevelIcon level={level} />
              <span>
                {title} <code className={styles.rule}>{id}</code>
              </span>
            </>,
          ),
        )}
        {rules.length > 0 && constraints.map((id) => box(id, <code>{id}</code>))}
      </ul>
    </Dialog>
  );
}

export const showRules = (): Promise<void> => showDialog((close) => <RulesDialog onClose={() => close()} />);
