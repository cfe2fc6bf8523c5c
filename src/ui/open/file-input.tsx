import type { ReactNode } from 'react';
import { FORMATS } from '../../formats/format.ts';
import { SHEET_EXTENSIONS } from '../../sheets/formats.ts';
import { isCancellation } from '../../task/problem.ts';
import { linkToHandle } from '../save/file-link.ts';
import { openFile } from './open-document.ts';

const INPUT_ID = 'open-file';

type ShowPicker = (options: object) => Promise<FileSystemFileHandle[]>;

/** Uses the picker that gives a handle where there is one, so that Save can write back to the file. */
export async function pickFile(): Promise<void> {
  const { showOpenFilePicker } = window as { showOpenFilePicker?: ShowPicker };
  // An embedded page may not use that picker.
  if (!showOpenFilePicker || window.top !== window) return document.getElementById(INPUT_ID)?.click();
  const extensions = [
    ...Object.values(FORMATS).flatMap((format) => format.extensions),
    ...SHEET_EXTENSIONS,
    'txt',
    'gz',
    'zip',
    'xmp',
  ].map((name) => `.${name}`);
  try {
    const [handle] = await showOpenFilePicker({
      types: [{ description: 'RDF and spreadsheets', accept: { 'text/turtle': extensions } }],
    });
    const file = await handle.getFile();
    await openFile(file, linkToHandle(handle, file));
  } catch (error) {
    if (!isCancellation(error)) throw error;
  }
}

export function FileInput(): ReactNode {
  return (
    <input
      id={INPUT_ID}
      type="file"
      aria-label="Open file"
      className="visually-hidden"
      tabIndex={-1}
      onChange={({ target }) => {
        const file = target.files?.[0];
        if (file) void openFile(file);
        target.value = '';
      }}
    />
  );
}
