import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { corpusPath, hasCorpora } from '../../src/rdf/testing/corpora.ts';
import { madeUpCorpus } from './made-up-corpora.ts';

const NEWLINE = 10;
const SPACE = 32;

/** Every nth subject with all its triples, so that a part is a fair sample of the whole. */
function sample(bytes, nth) {
  const kept = [];
  let subject = Buffer.alloc(0);
  let count = -1;
  for (let start = 0; start < bytes.length; ) {
    const line = bytes.subarray(start, bytes.indexOf(NEWLINE, start) + 1 || bytes.length);
    const lineSubject = line.subarray(0, line.indexOf(SPACE));
    if (!lineSubject.equals(subject)) count++;
    subject = lineSubject;
    if (count % nth === 0) kept.push(line);
    start += line.length;
  }
  return Buffer.concat(kept);
}

/** `large/<name>.nt.gz` unpacked. Without the corpora, it is made up. */
export const corpusBytes = async (name) =>
  hasCorpora ? gunzipSync(await readFile(corpusPath('large', `${name}.nt.gz`))) : madeUpCorpus(name);

/** Unpacks `large/<name>.nt.gz`, or one nth of it, into `folder`, and resolves to the file's name. */
export async function unpackCorpus(folder, name, nth) {
  const whole = await corpusBytes(name);
  const file = nth === 1 ? `${name}.nt` : `${name}-1-in-${nth}.nt`;
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, file), nth === 1 ? whole : sample(whole, nth));
  return file;
}
