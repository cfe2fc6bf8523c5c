import { type Loaded, loadDocument } from '../../document/load.ts';
import { onlyMemberInput } from '../../formats/archive.ts';
import { isZip } from '../../formats/decoding/bytes.ts';
import type { RdfInput } from '../../formats/read.ts';
import { loadContext } from '../../net/download.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Workspace } from '../workspace.ts';

/** Reads a file beside the open document. An error names it, so that it is not taken for the document's. */
export function readOtherFile({ document }: Workspace, input: RdfInput, options: TaskOptions): Promise<Loaded> {
  const read = async (): Promise<Loaded> => {
    const file = (await isZip(input.bytes)) ? await onlyMemberInput(input, options) : input;
    return loadDocument(file, { ...options, loadContext, beside: document.graph });
  };
  return read().catch((cause: unknown) => {
    throw cause instanceof Problem
      ? new Problem(`${input.name} cannot be read. ${describeError(cause)}`, {}, { cause })
      : cause;
  });
}
