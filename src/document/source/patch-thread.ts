import { describeError } from '../../task/problem.ts';
import { type PatchedFile, type PatchRequest, patchFile } from './patch-file.ts';

export type ThreadReply = { readonly file: PatchedFile } | { readonly failure: string };

addEventListener('message', ({ data }: MessageEvent<PatchRequest>) => {
  patchFile(data, {}).then(
    (file) => postMessage({ file } satisfies ThreadReply),
    (error) => postMessage({ failure: describeError(error) } satisfies ThreadReply),
  );
});
