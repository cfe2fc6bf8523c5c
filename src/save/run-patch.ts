import { likelyContentSize } from '../formats/decoding/bytes.ts';
import { isLineFormat } from '../formats/format.ts';
import type { Source } from '../formats/source.ts';
import type { TaskOptions } from '../task/slicer.ts';
import { unpack } from './bytes/source-text.ts';
import { type PatchedFile, type PatchRequest, patchFile } from './patch-file.ts';
import type { ThreadReply } from './patch-thread.ts';
import { isPatchable } from './version.ts';

const THREAD_FROM_BYTES = 4_000_000;
/** Beyond this, the tab needs its memory for the graph. */
const READY_UP_TO_BYTES = 250_000_000;

/** Starts to unpack its source at once, and then patches it any number of times. */
class PatchThread {
  private readonly worker = new Worker(new URL('./patch-thread.ts', import.meta.url), { type: 'module' });
  private answer: ((reply?: ThreadReply) => void) | undefined;
  private isStopped = false;

  constructor(readonly source: Source) {
    this.worker.onmessage = ({ data }) => this.answer?.(data);
    // Its script could not be loaded, as when the network has gone.
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
    };
    this.worker.postMessage(source);
  }

  get isFree(): boolean {
    return !this.isStopped && !this.answer;
  }

  /** Nothing if the thread is stopped first. */
  async patch(request: PatchRequest, signal?: AbortSignal): Promise<ThreadReply | undefined> {
    signal?.addEventListener('abort', this.stop);
    const reply = await new Promise<ThreadReply | undefined>((resolve) => {
      this.answer = resolve;
      this.worker.postMessage(request);
    });
    this.answer = undefined;
    signal?.removeEventListener('abort', this.stop);
    return reply;
  }

  stop = (): void => {
    this.isStopped = true;
    this.worker.terminate();
    this.answer?.();
  };
}

let ready: PatchThread | undefined;

const needsThread = (source: Source): boolean =>
  likelyContentSize(source) > THREAD_FROM_BYTES && typeof Worker !== 'undefined';

/** Inflates or decodes a large file ahead of its saves, and holds it until `closing`. Plain lines need neither. */
export function getReadyToPatch(source: Source, closing: AbortSignal): void {
  const gains = isPatchable(source.format) && (source.gzip || !isLineFormat(source.format));
  if (!gains || !needsThread(source) || likelyContentSize(source) > READY_UP_TO_BYTES || closing.aborted) return;
  const thread = new PatchThread(source);
  ready = thread;
  closing.addEventListener('abort', () => {
    thread.stop();
    if (ready === thread) ready = undefined;
  });
}

/**
 * A large file is patched on a thread of its own. Beside a large graph, every buffer and string of the file would set
 * off a garbage collection of that whole graph, which costs more than the patch.
 */
export async function runPatch(request: PatchRequest, options: TaskOptions): Promise<PatchedFile> {
  const { source } = request;
  const { signal } = options;
  if (needsThread(source)) {
    signal?.throwIfAborted();
    const thread = ready?.source === source && ready.isFree ? ready : new PatchThread(source);
    const reply = await thread.patch(request, signal);
    if (thread !== ready || (reply && 'failure' in reply)) thread.stop();
    if (reply && 'failure' in reply) throw new Error(reply.failure);
    if (reply) return reply.file;
  }
  return patchFile(request, await unpack(source, options), options);
}
