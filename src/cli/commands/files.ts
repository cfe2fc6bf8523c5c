import { existsSync } from 'node:fs';
import { chmod, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RdfDocument } from '../../document/document.ts';
import { loadDocument } from '../../document/load.ts';
import { onlyMemberInput } from '../../formats/archive.ts';
import { isZip } from '../../formats/decoding/bytes.ts';
import { NO_ADDRESS, withoutAddress } from '../../formats/no-address.ts';
import type { RdfInput } from '../../formats/read.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { CommandIo } from './command.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: 'You have no permission to read it.',
};

/** The error with the file's name before it, as `path:line:column:` where the place is known. */
export function inFile(path: string, error: unknown): Problem {
  const { line, column, ...details } = error instanceof Problem ? error.details : {};
  const place = [path, line, line && column].filter(Boolean).join(':');
  const message = error instanceof Problem ? error.message : describeError(error);
  return new Problem(`${place}: ${message}`, details, { cause: error });
}

/** A file's bytes, with its name and its address as the base. A pipe will do. */
export async function readInput(path: string, io: CommandIo): Promise<RdfInput> {
  const whole = resolve(io.folder, path);
  try {
    return { bytes: new Blob([await readFile(whole)]), name: basename(whole), base: pathToFileURL(whole).href };
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw inFile(path, reason ? new Problem(reason) : error);
  }
}

/** Reads RDF in any format, without the network. `as` can give several versions of a file one base, or one name. */
export async function readDocument(path: string, io: CommandIo, as: Partial<RdfInput> = {}): Promise<RdfDocument> {
  const input = await readInput(path, io);
  const unpacked = (await isZip(input.bytes)) ? onlyMemberInput(input) : Promise.resolve(input);
  const { document, notices } = await unpacked
    .then((file) => loadDocument({ ...file, ...as }))
    .catch((error: unknown) => {
      throw inFile(path, error);
    });
  for (const notice of notices) io.tell(`${path}: ${notice}`);
  return document;
}

/**
 * Reads one of several versions of a file, at `NO_ADDRESS`. An empty one, which git gives for a file that is new, has no
 * triples. `known` is what to call a temporary file.
 */
export async function readVersion(
  path: string,
  io: CommandIo,
  known?: { readonly name: string; readonly side: string },
): Promise<RdfDocument> {
  const { bytes, name } = await readInput(path, io);
  const shown = known ? `${known.name} (${known.side})` : path;
  const input = { bytes, name: known?.name ?? name, base: NO_ADDRESS };
  const { document, notices } = await loadDocument(bytes.size > 0 ? input : { ...input, format: 'turtle' }).catch(
    (error: unknown) => {
      const { message, details } = inFile(shown, error);
      throw new Problem(withoutAddress(message), details, { cause: error });
    },
  );
  for (const notice of notices) io.tell(`${shown}: ${withoutAddress(notice)}`);
  return document;
}

/** A file's own words, without the control characters that a terminal would act on. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** A file that is there already is replaced only by a whole one, and keeps its permissions and the links to it. */
export async function replaceFile(given: string, bytes: Blob): Promise<void> {
  const isThere = existsSync(given);
  const path = isThere ? await realpath(given) : given;
  const partial = `${path}.${process.pid}.part`;
  try {
    await writeFile(partial, bytes.stream());
    if (isThere) await chmod(partial, (await stat(path)).mode);
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true });
    const { code } = cause as NodeJS.ErrnoException;
    throw new Problem(
      code === 'ENOENT' ? 'Its folder does not exist.' : `It cannot be written (${code}).`,
      {},
      { cause },
    );
  }
}
