// What a file may need before it opens: unpacking, another encoding, or a JSON-LD context.

import { memberInput } from '../../formats/archive.ts';
import { decodeText } from '../../formats/decoding/decode.ts';
import { type EncodingChoice, likelyEncodings } from '../../formats/decoding/likely-encodings.ts';
import type { ZipMember } from '../../formats/decoding/zip.ts';
import { isObject, parseJson } from '../../formats/json/json.ts';
import { type RdfInput, recognise } from '../../formats/read.ts';
import { keepContext } from '../../net/kept-contexts.ts';
import { isWebIri } from '../../rdf/iri.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';

export { rdfMembers as members } from '../../formats/archive.ts';

export function unpack(
  archive: RdfInput,
  member: ZipMember,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<RdfInput> {
  return memberInput(archive, member, { signal, onProgress });
}

export async function encodings(input: RdfInput): Promise<EncodingChoice[]> {
  return likelyEncodings(await recognise(input));
}

async function contextIn(file: File): Promise<unknown> {
  const text = await decodeText(await recognise({ bytes: file, base: '', format: 'jsonld' }), { onWindows1252() {} });
  const json = await parseJson(text);
  if (!isObject(json) || !('@context' in json)) throw new Problem('It holds no “@context”.');
  return JSON.parse(text);
}

/** The input, with a file of the user's in place of the context at this address. */
export async function withContext(input: RdfInput, address: string, file: File): Promise<RdfInput> {
  const context = await contextIn(file).catch((cause) => {
    throw new Problem(`${file.name} is not a JSON-LD context. ${describeError(cause)}`, {}, { cause });
  });
  // A file: address is one that we made up, and means another file in each folder.
  if (isWebIri(address)) await keepContext(address, context);
  const remoteContexts = { ...input.readAs?.remoteContexts, [address]: context };
  return { ...input, readAs: { ...input.readAs, remoteContexts } };
}
