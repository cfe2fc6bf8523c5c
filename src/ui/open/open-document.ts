import { isZip } from '../../formats/decoding/bytes.ts';
import { formatOfName } from '../../formats/format.ts';
import { baseFor } from '../../formats/no-address.ts';
import type { RdfInput } from '../../formats/read.ts';
import { holdsCells, isSheetName, looksLikeRange } from '../../sheets/formats.ts';
import { isCancellation, Problem } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import type { SheetDestination } from '../../worker/sheets/sheet-import.ts';
import { offerLinking } from '../fetch/linking/literal-to-uri.tsx';
import { openIfProfile } from '../profile-intake/profile-intake.ts';
import { type FileLink, fileLinks } from '../save/file-link.ts';
import { importSheet } from '../sheets/import-sheet.tsx';
import { offerSides, showOpenFailure } from '../source/open-failure.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotices, notify, reportError, reporting } from '../state/notices.ts';
import { confirmLeaving } from '../storage/confirm-leaving.ts';

const countOpenings = (step: number): void => useDocument.setState(({ openings }) => ({ openings: openings + step }));

/** Resolves to whether it opened. When it did not, the user has been told why. */
export async function openInput(input: RdfInput, link?: FileLink): Promise<boolean> {
  if (!(await confirmLeaving())) return false;
  dismissNotices(() => true);
  const retry = (mended: RdfInput): Promise<boolean> => openInput(mended, link);
  countOpenings(1);
  try {
    const { id, notices, hasUnnamedEncoding, mayHaveConflicts } = await withActivity(
      `Opening ${input.name ?? 'the document'}`,
      (signal, onProgress) => worker.document.open(input, signal, onProgress),
    );
    if (link) fileLinks.set(id, link);
    useDocument.setState({ view: 'table' });
    const chosen = input.readAs?.encoding;
    const told = chosen ? [`The file was read as ${chosen}.`, ...notices] : notices;
    const action = { label: 'Choose another encoding', run: reporting(() => openInOtherEncoding(input, link)) };
    if (told.length > 0)
      notify(told.join(' '), notices.length > 0 ? 'warning' : 'info', hasUnnamedEncoding ? action : undefined);
    if (mayHaveConflicts)
      offerSides({ input, retry }, () => useDocument.getState().status?.id === id).catch(reportError);
    return true;
  } catch (error) {
    if (!isCancellation(error)) showOpenFailure(input, error, retry);
    return false;
  } finally {
    countOpenings(-1);
  }
}

async function openInOtherEncoding(input: RdfInput, link?: FileLink): Promise<void> {
  const recoded = await (await import('../source/choose-encoding.tsx')).chooseEncoding(input);
  if (recoded) await openInput(recoded, link);
}

/** A save never goes back into the archive. */
async function openArchive(archive: RdfInput): Promise<boolean> {
  try {
    const input = await (await import('./choose-member.tsx')).chooseMember(archive);
    if (!input || !(await openInput(input))) return false;
    notify(`${input.name} was taken out of ${archive.name}. A save writes it alone, and leaves the archive as it is.`);
    return true;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** Resolves to whether it was imported, as a new document or into the open one. A save never goes back to the sheet. */
export async function openSheet(bytes: Blob, name: string, into?: SheetDestination): Promise<boolean> {
  try {
    const outcome = await importSheet(bytes, name, into);
    const isImported = typeof outcome === 'object' ? await openInput(outcome) : outcome === 'applied';
    // An import into the open document has a notice of its own, which can take it back.
    if (isImported && outcome !== 'applied') offerLinking().catch(reportError);
    return isImported;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** A query profile goes to its own panel, and leaves the document as it is. */
export async function openFile(file: File, link?: FileLink): Promise<boolean> {
  // Excel saves tab-separated text as .txt.
  if (isSheetName(file.name) || (/\.txt$/i.test(file.name) && (await holdsCells(file))))
    return openSheet(file, file.name);
  const mayBeProfile = (formatOfName(file.name) ?? 'jsonld') === 'jsonld';
  // The table is busy from now, so that nothing is typed into a document that is about to be replaced.
  countOpenings(1);
  try {
    const input = { bytes: file, name: file.name, contentType: file.type, base: baseFor(file.name) };
    if (await isZip(file)) return await openArchive(input);
    if (mayBeProfile && (await openIfProfile(file))) return true;
    return await openInput(input, link);
  } finally {
    countOpenings(-1);
  }
}

/** The name has no extension, so that the content alone decides the format. */
export function openText(text: string): Promise<boolean> {
  if (looksLikeRange(text)) return openSheet(new Blob([text]), 'Pasted cells', 'open');
  return openInput({ bytes: new Blob([text]), name: 'pasted', base: baseFor('pasted') });
}

export function newDocument(): Promise<boolean> {
  const name = 'untitled.ttl';
  return openInput({ bytes: new Blob([]), name, format: 'turtle', base: baseFor(name) });
}

export async function openUrl(address: string): Promise<boolean> {
  try {
    const url = URL.canParse(address, location.href) ? new URL(address, location.href).href : address;
    const input = await withActivity('Downloading', (signal, onProgress) =>
      worker.document.download(url, signal, onProgress),
    );
    const isSheet =
      isSheetName(input.name) || /^text\/(?:csv|tab-separated)|spreadsheetml/.test(input.contentType ?? '');
    if (isSheet) return await openSheet(input.bytes, input.name ?? 'sheet');
    return await ((await isZip(input.bytes)) ? openArchive(input) : openInput(input));
  } catch (error) {
    reportError(error);
    return false;
  }
}

export async function openSiteFile(path: string): Promise<boolean> {
  const response = await fetch(path);
  if (!response.ok) throw new Problem(`This site does not serve the example (status ${response.status}).`);
  return openFile(new File([await response.blob()], path.replace(/.*\//, '')));
}

export const openExample = (): Promise<boolean> => openSiteFile('example.ttl');
