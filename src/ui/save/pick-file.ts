import { FORMATS, type Format } from '../../formats/format.ts';
import { type FileLink, linkToHandle } from './file-link.ts';

type ShowPicker = (options: {
  suggestedName: string;
  types: { description: string; accept: Record<string, string[]> }[];
}) => Promise<FileSystemFileHandle>;

/** The file is empty once it has been chosen. Rejects with a cancellation when the picker is dismissed. */
export async function pickFile(
  suggestedName: string,
  format: Format,
  gzip: boolean,
): Promise<{ name: string; link: FileLink }> {
  const { label, mediaType, extensions } = FORMATS[format];
  const accept = gzip
    ? { 'application/gzip': ['.gz'] }
    : { [mediaType]: extensions.map((extension) => `.${extension}`) };
  const { showSaveFilePicker } = window as unknown as { showSaveFilePicker: ShowPicker };
  const handle = await showSaveFilePicker({ suggestedName, types: [{ description: label, accept }] });
  return { name: handle.name, link: linkToHandle(handle, await handle.getFile()) };
}
