import type { TaskOptions } from '../../task/slicer.ts';
import { type PatchedFile, type PatchRequest, patchFile } from './patch-file.ts';
import type { ThreadReply } from './patch-thread.ts';

const THREAD_FROM_BYTES = 4_000_000;
const TYPICAL_GZIP_RATIO = 16;

/**
 * A large file is patched on a thread of its own. Beside a large graph, every buffer and string of the file would set
 * off a garbage collection of that whole graph, which costs more than the patch.
 */
export async function runPatch(request: PatchRequest, options: TaskOptions): Promise<PatchedFile> {
  const { bytes, gzip } = request.source;
  const isLarge = bytes.size * (gzip ? TYPICAL_GZIP_RATIO : 1) > THREAD_FROM_BYTES;
  if (!isLarge || typeof Worker === 'undefined') return patchFile(request, options);

  const { signal } = options;
  signal?.throwIfAborted();
  const thread = new Worker(new URL('./patch-thread.ts', import.meta.url), { type: 'module' });
  const reply = await new Promise<ThreadReply | undefined>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { once: true });
    thread.onmessage = ({ data }) => resolve(data);
    // Its script could not be loaded, as when the network has gone. The work can still be done here.
    thread.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    thread.postMessage(request);
  }).finally(() => thread.terminate());
  if (!reply) return patchFile(request, options);
  if ('failure' in reply) throw new Error(reply.failure);
  return reply.file;
}
