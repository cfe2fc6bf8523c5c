import type { Source } from '../formats/source.ts';
import { describeError } from '../task/problem.ts';
import { type Unpacked, unpack } from './bytes/source-text.ts';
import { type PatchedFile, type PatchRequest, patchFile } from './patch-file.ts';

export type ThreadReply = { readonly file: PatchedFile } | { readonly failure: string };

let unpacked: Promise<Unpacked>;

async function replyTo(request: PatchRequest): Promise<ThreadReply> {
  try {
    return { file: await patchFile(request, await unpacked, {}) };
  } catch (error) {
    return { failure: describeError(error) };
  }
}

// The first message is the source, and every later one a request to patch it.
addEventListener('message', async ({ data }: MessageEvent<Source | PatchRequest>) => {
  if ('source' in data) postMessage(await replyTo(data));
  else unpacked = unpack(data, {});
});
