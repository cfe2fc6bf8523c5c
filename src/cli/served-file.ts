import { createHash, randomUUID } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname, join, resolve } from 'node:path';
import { describeError, Problem } from '../task/problem.ts';
import { takingTurns } from '../task/turns.ts';
import { Refusal } from './refusal.ts';

/** The version of a file that has been deleted since the launcher started. */
const ABSENT = '"absent"';

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

async function unlessMissing<T>(action: Promise<T>): Promise<T | undefined> {
  return action.catch((error) => (isMissing(error) ? undefined : Promise.reject(error)));
}

/** A hash of the content, because `git checkout` and `touch` change a file's time and nothing else. */
async function versionOf(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return `"${hash.digest('hex')}"`;
}

const versionOnDisk = async (path: string): Promise<string> =>
  (await unlessMissing(versionOf(createReadStream(path)))) ?? ABSENT;

/** The real path, so that a save goes through a symbolic link rather than replacing it. */
export async function findFile(given: string, folder: string): Promise<string> {
  const path = await unlessMissing(realpath(resolve(folder, given)));
  if (!path)
    throw new Problem(`There is no file ${resolve(folder, given)}.`, { hint: 'Check the name, or create it first.' });
  if (!(await stat(path)).isFile()) throw new Problem(`${path} is not a file.`, { hint: 'Name an RDF file.' });
  await access(path, constants.R_OK);
  return path;
}

const inTurn = takingTurns();

/** One at a time, so that of two saves of the same version only one gets through. */
function swapIn(temporary: string, path: string, expected: string): Promise<void> {
  return inTurn(async () => {
    if ((await versionOnDisk(path)) !== expected) {
      throw new Refusal(412, 'changed', `${basename(path)} has just changed on disk. Save again to decide what to do.`);
    }
    await rename(temporary, path);
  });
}

/** Writes beside the file and renames, so that the file is at all times wholly old or wholly new. */
async function replace(path: string, content: IncomingMessage, expected: string): Promise<string> {
  const before = await unlessMissing(stat(path));
  if (before) await access(path, constants.W_OK);
  const temporary = join(dirname(path), `.quadrille-${randomUUID()}.tmp`);
  const handle = await open(temporary, 'wx', before ? 0o600 : 0o666);
  try {
    try {
      await writeFile(handle, content);
      if (before && process.getuid?.() === 0) await handle.chown(before.uid, before.gid);
      if (before) await handle.chmod(before.mode);
      await handle.sync();
    } finally {
      await handle.close();
    }
    const version = await versionOnDisk(temporary);
    await swapIn(temporary, path, expected);
    return version;
  } finally {
    await rm(temporary, { force: true });
  }
}

/** The served file's path, unless the page means another. */
export function requireServed(response: ServerResponse, query: URLSearchParams, path: string | undefined): string {
  const wanted = query.get('path');
  if (!path || (wanted !== null && wanted !== path)) {
    throw new Refusal(404, 'no-file', `The launcher was not started with ${wanted ?? 'a file'}.`);
  }
  response.setHeader('Quadrille-Path', encodeURIComponent(path));
  return path;
}

/** GET and HEAD give the file and its version as `ETag`. PUT replaces the version in `If-Match`. */
export async function serveFile(
  request: IncomingMessage,
  response: ServerResponse,
  query: URLSearchParams,
  served: string | undefined,
): Promise<void> {
  const path = requireServed(response, query, served);
  if (request.method === 'HEAD') {
    response.writeHead(200, { ETag: await versionOnDisk(path) }).end();
  } else if (request.method === 'GET') {
    const bytes = await unlessMissing(readFile(path));
    if (!bytes) throw new Refusal(404, 'deleted', `${path} has been deleted.`);
    response.writeHead(200, { ETag: await versionOf([bytes]), 'Content-Type': 'application/octet-stream' }).end(bytes);
  } else if (request.method === 'PUT') {
    const expected = request.headers['if-match'];
    if (!expected) throw new Refusal(428, 'version', 'A save must name the version that it replaces, in If-Match.');
    const version = await replace(path, request, expected).catch((error) => {
      if (error instanceof Refusal) throw error;
      throw new Refusal(500, 'unwritable', `${path} could not be written, and is as it was (${describeError(error)}).`);
    });
    response.writeHead(204, { ETag: version }).end();
  } else {
    throw new Refusal(405, 'method', 'The file takes GET, HEAD and PUT.');
  }
}
