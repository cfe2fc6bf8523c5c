import { type ReactNode, useState } from 'react';
import { localName } from '../../rdf/prefixes.ts';
import type { SheetFormat } from '../../sheets/formats.ts';
import { grouped } from '../../text/plural.ts';
import { workerForThisDocument } from '../../worker/client.ts';
import type { SheetChoices, SheetRows } from '../../worker/sheets/sheet-export.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { download } from '../kit/download.ts';
import { Field } from '../kit/parts.tsx';
import { settleDraft } from '../source/draft.ts';
import { withActivity } from '../state/activity.ts';

function RowsDialog({ types, all, onClose }: SheetChoices & { onClose: (rows?: SheetRows) => void }): ReactNode {
  const [type, setType] = useState(types[0].type.key);
  return (
    <Dialog
      title="Export sheet"
      onClose={() => onClose()}
      footer={
        <>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" autoFocus onPress={() => onClose(type ? { type } : 'all')}>
            Download
          </Button>
        </>
      }
    >
      <Field label="A row for each" hint="Edit the sheet and open it here again: only what you changed is imported.">
        <select value={type} onChange={({ target }) => setType(target.value)}>
          {types.map(({ type: { key, label, short, value }, count }) => (
            <option key={key} value={key}>{`${label ?? short ?? localName(value)} (${grouped(count)})`}</option>
          ))}
          <option value="">{`Resource of any type (${grouped(all)})`}</option>
        </select>
      </Field>
    </Dialog>
  );
}

/** Downloads a sheet with a row for each resource. Without `given`, it asks which, unless they are all of one type. */
export async function exportSheet(format: SheetFormat, given?: SheetRows): Promise<void> {
  const { sheets } = workerForThisDocument();
  if (!(await settleDraft())) return;
  const choices = given ? undefined : await sheets.choices();
  const rows = choices?.types.some(({ count }) => count < choices.all)
    ? await showDialog<SheetRows>((close) => <RowsDialog {...choices} onClose={close} />)
    : (given ?? 'all');
  if (!rows) return;
  const { file, name } = await withActivity('Writing the sheet', (signal, onProgress) =>
    sheets.write(rows, format, signal, onProgress),
  );
  download(file, name);
}
