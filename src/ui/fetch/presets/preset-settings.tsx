import { Plus, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { describeError } from '../../../task/problem.ts';
import { plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import { Button } from '../../kit/button.tsx';
import { FileButton } from '../../kit/file-button.tsx';
import { Callout, Checkbox, Muted, Row } from '../../kit/parts.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { notify } from '../../state/notices.ts';
import { refreshCatalog, useCatalog, useFetchChoices } from '../../state/presets.ts';
import { PresetOptions } from '../preset-options.tsx';
import styles from '../settings.module.css';
import { useEdits } from './draft.ts';
import { NEW_PRESET, PresetEditor } from './preset-editor.tsx';

export function PresetSettings(): ReactNode {
  const catalog = useCatalog((state) => state.catalog);
  const { value: forms, error } = useAnswer(() => refreshCatalog().then(() => worker.fetch.backendForms()), []);
  const [selected, setSelected] = useState(useFetchChoices.getState().preset);
  const [imports, setImports] = useState<{ count: number; failure?: string }>({ count: 0 });
  const hidden = useFetchChoices((choices) => choices.hidden);
  if (!catalog || !forms) return error && <Callout tone="danger">{error}</Callout>;
  const { presets, problems } = catalog;
  const listed = selected === NEW_PRESET ? undefined : (presets.find(({ id }) => id === selected) ?? presets[0]);

  async function importFiles(files: readonly File[]): Promise<void> {
    const ids = new Set<string>();
    const failures: string[] = [];
    for (const file of files) {
      try {
        for (const id of await worker.fetch.importPresets(file)) ids.add(id);
      } catch (cause) {
        failures.push(describeError(cause));
      }
    }
    await refreshCatalog();
    useEdits.setState(Object.fromEntries(Array.from(ids, (id) => [id, undefined])));
    setImports({ count: imports.count + 1, failure: failures.join(' ') });
    if (ids.size === 0) return;
    setSelected([...ids][0]);
    notify(`Imported ${plural(ids.size, 'preset')}.`);
  }

  return (
    <>
      {problems.map((problem) => (
        <Callout key={problem} tone="warning">
          {problem}
        </Callout>
      ))}
      {imports.failure && <Callout tone="danger">{imports.failure}</Callout>}
      <div className={styles.presets}>
        <div className={styles.side}>
          <select
            aria-label="Edit"
            size={17}
            value={listed?.id ?? NEW_PRESET}
            onChange={({ target }) => setSelected(target.value)}
          >
            <PresetOptions presets={presets} />
            {!listed && <option value={NEW_PRESET}>New preset</option>}
          </select>
          {listed && (
            <Checkbox
              checked={!hidden.includes(listed.id)}
              onChange={(isShown) =>
                useFetchChoices.setState({
                  hidden: isShown ? hidden.filter((id) => id !== listed.id) : [...hidden, listed.id],
                })
              }
            >
              Show in the fetch row
            </Checkbox>
          )}
          <Row>
            <Button icon={Plus} onPress={() => setSelected(NEW_PRESET)}>
              New
            </Button>
            <FileButton icon={Upload} label="Files to import" accept=".json,application/json" onFiles={importFiles}>
              Import
            </FileButton>
          </Row>
          <Muted>Import takes exported presets, and rdfedit’s query and mapping files.</Muted>
        </div>
        <PresetEditor key={`${listed?.id} ${imports.count}`} listed={listed} forms={forms} onSelect={setSelected} />
      </div>
    </>
  );
}
