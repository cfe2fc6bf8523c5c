import { Pencil, Plus } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useId } from 'react';
import { Button, IconButton } from '../kit/button.tsx';
import { reportError } from '../state/notices.ts';
import { addConnection, editSavedConnection, useConnections } from './connections.tsx';
import styles from './remote.module.css';

export interface ConnectionPickerProps {
  readonly kind: 'sparql' | 'opensearch';
  readonly label: string;
  /** A connection's id. When it is none of that kind, `onChange` is called with the first that is. */
  readonly value: string | undefined;
  readonly onChange: (id: string) => void;
}

export function ConnectionPicker({ kind, label, value, onChange }: ConnectionPickerProps): ReactNode {
  const selectId = useId();
  const choices = useConnections()?.filter((connection) => connection.kind === kind);
  const chosen = choices?.find(({ id }) => id === value);
  const fallback = chosen ? undefined : choices?.[0]?.id;
  const choose = useEffectEvent(onChange);
  useEffect(() => {
    if (fallback) choose(fallback);
  }, [fallback]);

  async function add(): Promise<void> {
    const id = await addConnection(kind);
    if (id) onChange(id);
  }

  return (
    <div className={styles.picker}>
      <label htmlFor={selectId}>{label}</label>
      <select
        id={selectId}
        title={chosen?.url}
        disabled={!choices?.length}
        value={chosen?.id ?? ''}
        onChange={({ target }) => onChange(target.value)}
      >
        {!chosen && <option value="">{choices ? 'None yet' : ''}</option>}
        {choices?.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      {chosen && (
        <IconButton
          icon={Pencil}
          label="Edit connection"
          onPress={() => editSavedConnection(chosen.id).catch(reportError)}
        />
      )}
      <Button icon={Plus} onPress={() => add().catch(reportError)}>
        Add…
      </Button>
    </div>
  );
}
