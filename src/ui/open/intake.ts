import { isWebIri } from '../../rdf/iri.ts';
import { looksLikeRange } from '../../sheets/formats.ts';
import { openIfProfile } from '../profile-intake/profile-intake.ts';
import { linkToHandle } from '../save/file-link.ts';
import { useDocument } from '../state/document.ts';
import { isBusyElsewhere } from '../state/focus.ts';
import { notify } from '../state/notices.ts';
import { pasteRows } from '../table/actions/row-actions.tsx';
import { openFile, openText, openUrl } from './open-document.ts';

type HandleSource = { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> };

/** A transfer can be read only while its event is being handled, so this takes all that it needs before it waits. */
async function takeIn(transfer: DataTransfer, isDrop: boolean): Promise<void> {
  const [file, ...others] = transfer.files;
  const text = transfer.getData('text/plain');
  const item = [...transfer.items].find(({ kind }) => kind === 'file') as HandleSource | undefined;
  const pendingHandle = isDrop && isSecureContext ? item?.getAsFileSystemHandle?.() : undefined;

  // Spreadsheets put a picture of the cells on the clipboard beside their text.
  if (file && (isDrop || !text || !file.type.startsWith('image/'))) {
    const handle = await pendingHandle;
    if (handle?.kind === 'directory') return notify(`${file.name} is a folder. Drop one RDF file from it.`, 'error');
    const isOpen = await openFile(file, handle ? linkToHandle(handle as FileSystemFileHandle, file) : undefined);
    if (isOpen && others.length > 0) notify(`One file opens at a time, so only ${file.name} was opened.`);
  } else if (text.trim() !== '' && !(await openIfProfile(new Blob([text])))) {
    const hasDocument = useDocument.getState().status !== undefined;
    if (isWebIri(text.trim()) && !/\s/.test(text.trim()) && (isDrop || !hasDocument)) await openUrl(text.trim());
    else if (hasDocument && !looksLikeRange(text)) await pasteRows(text);
    else await openText(text);
  }
}

/** Takes files, addresses and text that are dropped or pasted anywhere outside a field. */
export function listenForContent(): void {
  const isForUs = (event: DragEvent): boolean =>
    !event.defaultPrevented && (event.dataTransfer?.types.includes('Files') || !isBusyElsewhere(event));
  const showTarget = (isShown: boolean): boolean => document.body.toggleAttribute('data-dropping', isShown);
  /** Dragging a link or some text within the page is no request to open it. */
  let isInternal = false;

  addEventListener('dragstart', () => {
    isInternal = true;
  });
  addEventListener('dragend', () => {
    isInternal = false;
  });
  addEventListener('dragover', (event) => {
    if (showTarget(!isInternal && isForUs(event))) event.preventDefault();
  });
  addEventListener('dragleave', (event) => event.relatedTarget || showTarget(false));
  addEventListener('drop', (event) => {
    showTarget(false);
    if (isInternal || !isForUs(event) || !event.dataTransfer) return;
    event.preventDefault();
    void takeIn(event.dataTransfer, true);
  });
  addEventListener('paste', (event) => {
    if (event.defaultPrevented || isBusyElsewhere(event) || !event.clipboardData) return;
    event.preventDefault();
    void takeIn(event.clipboardData, false);
  });
}
