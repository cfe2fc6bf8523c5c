import type { ReactNode } from 'react';
import { baseFor } from '../../formats/no-address.ts';
import { Problem } from '../../task/problem.ts';
import { showChangePreview } from '../preview/show-change-preview.tsx';
import { useCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { compareWith } from './comparison.ts';

const hasDocument = (): boolean => useDocument.getState().status?.loading === false;

export const pickFileToAdd = (): void => document.getElementById('add-file')?.click();
export const pickFileToCompare = (): void => document.getElementById('compare-file')?.click();

async function addFile(file: File): Promise<void> {
  const input = { bytes: file, name: file.name, base: baseFor(file.name) };
  await showChangePreview({ title: `Add ${file.name}`, plan: (calls, signal) => calls.compare.addFile(input, signal) });
}

function OtherFileInput({
  id,
  label,
  onFile,
}: {
  id: string;
  label: string;
  onFile: (file: File) => Promise<void>;
}): ReactNode {
  return (
    <input
      id={id}
      type="file"
      aria-label={label}
      className="visually-hidden"
      tabIndex={-1}
      onChange={({ target }) => {
        const file = target.files?.[0];
        target.value = '';
        if (!file) return;
        if (useDocument.getState().status) onFile(file).catch(reportError);
        else reportError(new Problem(`“${label}” needs an open document.`, { hint: 'Open one first.' }));
      }}
    />
  );
}

export function OtherFileInputs(): ReactNode {
  useCommands([
    { label: 'Add file…', keywords: 'merge combine', isAvailable: hasDocument, run: pickFileToAdd },
    { label: 'Compare with file…', keywords: 'diff version', isAvailable: hasDocument, run: pickFileToCompare },
  ]);
  return (
    <>
      <OtherFileInput id="add-file" label="Add file" onFile={addFile} />
      <OtherFileInput
        id="compare-file"
        label="Compare with file"
        onFile={(file) => compareWith({ bytes: file, name: file.name })}
      />
    </>
  );
}
