import { execFile } from 'node:child_process';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname } from 'node:path';
import { MAX_BYTES } from '../formats/limits.ts';
import { Refusal } from './refusal.ts';
import { requireServed } from './served-file.ts';

/** `cat-file` gives the stored bytes, and runs none of the filters that a repository may name. */
function committedBytes(path: string): Promise<Buffer> {
  const args = ['-C', dirname(path), 'cat-file', 'blob', `HEAD:./${basename(path)}`];
  // Windows looks for a program in the working folder first, so that is not the user's.
  const options = { cwd: dirname(process.execPath), encoding: 'buffer', maxBuffer: MAX_BYTES } as const;
  return new Promise((resolve, reject) => {
    execFile('git', args, options, (error, bytes, said) => {
      if (!error) return resolve(bytes);
      const reason =
        error.code === 'ENOENT' ? 'Git is not installed.' : `Git says: ${String(said).trim() || error.message}`;
      reject(new Refusal(404, 'git', `There is no committed version of ${basename(path)} to compare with. ${reason}`));
    });
  });
}

/** GET gives the served file as git's HEAD has it. Nothing from the request reaches git. */
export async function serveCommittedFile(
  request: IncomingMessage,
  response: ServerResponse,
  query: URLSearchParams,
  served: string | undefined,
): Promise<void> {
  const path = requireServed(response, query, served);
  if (request.method !== 'GET') throw new Refusal(405, 'method', 'The committed file takes only GET.');
  const bytes = await committedBytes(path);
  response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).end(bytes);
}
