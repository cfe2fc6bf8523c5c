import { Copy, Download, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { BackendForm } from '../../../fetch/presets/backend-forms.ts';
import type { ListedPreset } from '../../../fetch/presets/preset-catalog.ts';
import { describeError } from '../../../task/problem.ts';
import { worker } from '../../../worker/client.ts';
import { Button, IconButton } from '../../kit/button.tsx';
import { ask } from '../../kit/dialog-host.tsx';
import { download } from '../../kit/download.ts';
import { Badge, Callout } from '../../kit/parts.tsx';
import { notify } from '../../state/notices.ts';
import { refreshCatalog } from '../../state/presets.ts';
import styles from '../settings.module.css';
import { asText, draftOf, type Edit, jsonOf, useEdits } from './draft.ts';
import { PresetForm } from './preset-form.tsx';
import { PresetTrial } from './preset-trial.tsx';

export const NEW_PRESET = 'new';
const ORIGINS = { site: 'From this site', own: 'Yours', imported: 'Imported' };

interface PresetEditorProps {
  /** Absent for a new one. */
  readonly listed?: ListedPreset;
  readonly forms: readonly BackendForm[];
  readonly onSelect: (id?: string) => void;
}

export function PresetEditor({ listed, forms, onSelect }: PresetEditorProps): ReactNode {
  const key = listed?.id ?? NEW_PRESET;
  const [shown, setShown] = useState<Edit>(
    () => useEdits.getState()[key] ?? draftOf(listed?.preset ?? { label: '', backend: { type: 'library' } }),
  );
  const isEdited = useEdits((edits) => edits[key] !== undefined);
  const [failure, setFailure] = useState<string>();
  const [reverts, setReverts] = useState(0);
  const isJson = typeof shown === 'string';
  const preset = { id: listed?.id, draft: isJson ? shown : jsonOf(shown) };
  const isOwn = listed !== undefined && listed.origin !== 'site';

  function edit(next: Edit): void {
    setShown(next);
    useEdits.setState({ [key]: next });
  }

  const guarded = (action: () => Promise<void>) => (): void => {
    setFailure(undefined);
    action().catch((error) => setFailure(describeError(error)));
  };

  async function switchView(): Promise<void> {
    const next = isJson ? draftOf(await worker.fetch.exportPreset(preset)) : asText(jsonOf(shown));
    if (isEdited) edit(next);
    else setShown(next);
  }

  async function save(asCopy: boolean): Promise<void> {
    const id = await worker.fetch.savePreset(preset, asCopy);
    useEdits.setState({ [key]: undefined });
    const { presets } = await refreshCatalog();
    onSelect(id);
    notify(`Saved the preset “${presets.find((saved) => saved.id === id)?.preset.label}”.`);
  }

  async function exportJson(): Promise<void> {
    const json = await worker.fetch.exportPreset(preset);
    const name =
      json.label
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join('-') ?? 'preset';
    download(new Blob([asText(json)], { type: 'application/json' }), `${name}.json`);
  }

  async function remove({ id, preset: { label } }: ListedPreset): Promise<void> {
    const choices = [{ label: 'Delete', value: true, variant: 'danger' }] as const;
    if (!(await ask('Delete this preset?', `“${label}” is kept only in this browser.`, choices))) return;
    await worker.fetch.removePreset(id);
    await refreshCatalog();
    onSelect();
  }

  function revert({ preset: saved }: ListedPreset): void {
    useEdits.setState({ [key]: undefined });
    setShown(draftOf(saved));
    setReverts(reverts + 1);
    setFailure(undefined);
  }

  return (
    <div className={styles.editor}>
      <div className={styles.bar}>
        <h3>
          {listed?.preset.label ?? 'New preset'} {listed && <Badge>{ORIGINS[listed.origin]}</Badge>}
        </h3>
        <Button variant="quiet" aria-pressed={isJson} onPress={guarded(switchView)}>
          JSON
        </Button>
        <Button variant="quiet" icon={Download} onPress={guarded(exportJson)}>
          Export
        </Button>
        {isOwn && <IconButton icon={Copy} label="Make a copy" onPress={guarded(() => save(true))} />}
        {isOwn && <IconButton icon={Trash2} label="Delete this preset" onPress={guarded(() => remove(listed))} />}
        {listed && isEdited && <Button onPress={() => revert(listed)}>Revert</Button>}
        <Button
          variant="primary"
          isDisabled={isOwn && !isEdited}
          onPress={guarded(() => save(listed?.origin === 'site'))}
        >
          {listed?.origin === 'site' ? 'Save as a copy' : 'Save preset'}
        </Button>
      </div>
      {failure && <Callout tone="danger">{failure}</Callout>}
      <PresetTrial preset={preset} />
      {isJson ? (
        <textarea
          aria-label="JSON text"
          rows={22}
          spellCheck={false}
          value={shown}
          onChange={({ target }) => edit(target.value)}
        />
      ) : (
        <PresetForm key={reverts} draft={shown} forms={forms} onChange={edit} />
      )}
    </div>
  );
}
