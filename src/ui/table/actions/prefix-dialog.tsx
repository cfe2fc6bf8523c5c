import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type PrefixEntry, prefixFault } from '../../../document/edit/prefix-table.ts';
import { namespaceOf } from '../../../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../../../rdf/well-known-prefixes.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Callout, Muted, Row } from '../../kit/parts.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { useDocument } from '../../state/document.ts';
import styles from './dialogs.module.css';

interface Line {
  readonly id: number;
  readonly prefix: string;
  readonly namespace: string;
}

let lastId = 0;
const lineOf = ([prefix, namespace]: PrefixEntry): Line => ({ id: ++lastId, prefix, namespace });
const entryOf = ({ prefix, namespace }: Line): PrefixEntry => [
  prefix.trim().replace(/:$/, ''),
  namespace.trim().replace(/^<(.*)>$/, '$1'),
];

export function PrefixDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [worker] = useState(workerForThisDocument);
  const [lines, setLines] = useState(() => Object.entries(useDocument.getState().status?.prefixes ?? {}).map(lineOf));
  const [wasRefused, setRefused] = useState(false);
  const suggested = Object.entries(useAnswer(() => worker.edit.suggestPrefixes(), []).value ?? {}).filter(([prefix]) =>
    lines.every((line) => line.prefix !== prefix),
  );
  const filled = lines.filter(({ prefix, namespace }) => prefix || namespace);
  const entries = filled.map(entryOf);
  const faults = new Map(filled.map(({ id }, index) => [id, prefixFault(entries, index)]));
  const update = (id: number, change: Partial<Line>): void =>
    setLines((all) => all.map((line) => (line.id === id ? { ...line, ...change } : line)));

  async function apply(): Promise<void> {
    if ([...faults.values()].some(Boolean)) return setRefused(true);
    await worker.edit.setPrefixes(entries);
    onClose();
  }

  return (
    <Dialog
      title="Prefixes"
      wide
      onClose={onClose}
      footer={
        <>
          <Button onPress={onClose}>Cancel</Button>
          <Button variant="primary" onPress={apply}>
            Apply
          </Button>
        </>
      }
    >
      <Muted>
        Prefixes only shorten IRIs; changing them changes no triple. To move IRIs to another namespace, use Find and
        replace.
      </Muted>
      <div className={styles.prefixes}>
        {lines.map((line, index) => {
          const { id, prefix, namespace } = line;
          const fault = wasRefused && faults.get(id);
          return (
            <div key={id} className={styles.prefixRow}>
              <input
                aria-label={`Prefix ${index + 1}`}
                placeholder={namespace ? '(empty)' : 'prefix'}
                spellCheck={false}
                autoFocus={!namespace && !prefix}
                value={prefix}
                onChange={({ target }) => update(id, { prefix: target.value })}
                onBlur={() =>
                  namespace || update(id, { namespace: namespaceOf(entryOf(line)[0], WELL_KNOWN_PREFIXES) ?? '' })
                }
              />
              <input
                aria-label={`Namespace ${index + 1}`}
                placeholder="https://example.org/terms/"
                spellCheck={false}
                value={namespace}
                onChange={({ target }) => update(id, { namespace: target.value })}
              />
              <IconButton
                icon={Trash2}
                label={`Remove ${prefix}:`}
                onPress={() => setLines(lines.toSpliced(index, 1))}
              />
              {fault && <Callout tone="danger">{fault}</Callout>}
            </div>
          );
        })}
      </div>
      <Row>
        <Button icon={Plus} onPress={() => setLines([...lines, lineOf(['', ''])])}>
          Add a prefix
        </Button>
        {suggested.length > 0 && (
          <Button onPress={() => setLines([...lines, ...suggested.map(lineOf)])}>
            Add those in use:{' '}
            {suggested
              .slice(0, 6)
              .map(([prefix]) => prefix)
              .join(', ')}
            {suggested.length > 6 && ', …'}
          </Button>
        )}
      </Row>
    </Dialog>
  );
}
