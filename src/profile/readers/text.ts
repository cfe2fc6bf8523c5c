import { headBytes, isGzip } from '../../formats/decoding/bytes.ts';
import { textChunks } from '../../formats/decoding/decode.ts';
import { detectEncoding } from '../../formats/decoding/encoding.ts';
import { Problem } from '../../task/problem.ts';
import { formatBytes } from '../format.ts';

export const MAX_BYTES = 300_000_000;

/** Reads on until the text is longer than `length`. Rotated logs are gzipped, and PowerShell writes UTF-16. */
async function decodeUpTo(bytes: Blob, length: number): Promise<string> {
  const gzip = await isGzip(bytes);
  const encoding = detectEncoding(await headBytes(bytes, gzip, 512));
  let text = '';
  for await (const chunk of textChunks({ bytes, gzip, ...encoding }, { lossy: true })) {
    text += chunk;
    if (text.length > length) break;
  }
  return text;
}

export async function profileText(content: Blob): Promise<string> {
  const text = content.size > MAX_BYTES ? undefined : await decodeUpTo(content, MAX_BYTES);
  if (text !== undefined && text.length <= MAX_BYTES) return text;
  throw new Problem(`A profile or log may have at most ${formatBytes(MAX_BYTES)}.`, {
    hint: 'Open a part of it, such as one shard or the last lines.',
  });
}

/** Empty for what is not text. Whoever reads the content next says what it is. */
export async function textHead(content: Blob, length: number): Promise<string> {
  try {
    return (await decodeUpTo(content, length)).slice(0, length);
  } catch (error) {
    if (error instanceof Problem) return '';
    throw error;
  }
}
