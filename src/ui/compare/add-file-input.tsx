import { type ReactNode, useRef } from 'react';
import { Problem } from '../../task/problem.ts';
import { showChangePreview } from '../preview/show-change-preview.tsx';
import { useCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';

const hasDocument = (): boolean => Boolean(useDocument.getState().status);

async function addFile(file: File): Promise<void> {
  if (!hasDocument()) throw new Problem('There is no document to add the file to.', { hint: 'Open one first.' });
  const input = { bytes: file, name: file.name, base: `file:///${encodeURIComponent(file.name)}` };
  await showChangePreview({ title: `Add ${file.name}`, plan: (calls, signal) => calls.compare.addFile(input, signal) });
}

export function AddFileInput(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useCommands([
    { label: 'Add file…', keywords: 'merge combine', isAvailable: hasDocument, run: () => input.current?.click() },
  ]);
  return (
    <input
      ref={input}
      type="file"
      aria-label="Add file"
      className="visually-hidden"
      tabIndex={-1}
      onChange={({ target }) => {
        const file = target.files?.[0];
        if (file) addFile(file).catch(reportError);
        target.value = '';
      }}
    />
  );
}
