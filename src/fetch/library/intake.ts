import { FORMATS } from '../../formats/format.ts';
import { baseFor } from '../../formats/no-address.ts';
import { readRdf } from '../../formats/read.ts';
import { loadContext } from '../../net/download.ts';
import { type Quad, quadKeys } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { ContentBuilder, type LibraryEntry, saveEntry } from './entries.ts';

/** The library lives in memory beside the document, so one entry may not be as large as a document. */
const MOST_TRIPLES = 1_000_000;

export interface Fetched extends Pick<LibraryEntry, 'key' | 'name' | 'source' | 'format'> {
  readonly quads: readonly Quad[];
  readonly mapped?: readonly Quad[];
}

export async function keepFetched({ quads, mapped = [], ...about }: Fetched): Promise<void> {
  const content = new ContentBuilder();
  const distinct = new Map(quads.slice(0, MOST_TRIPLES).map((quad) => [quadKeys(quad).slice(0, 3).join('\0'), quad]));
  for (const quad of distinct.values()) content.add(quad);
  for (const quad of mapped) content.add(quad, 'mapped');
  await saveEntry({ ...about, kind: 'fetched' }, content.build());
}

/** Adds an RDF file, in place of an earlier one of its name. */
export async function addFile(file: File, options: TaskOptions = {}): Promise<LibraryEntry> {
  const { name } = file;
  const base = baseFor(name);
  const content = new ContentBuilder();
  const add = (quad: Quad): void => {
    content.add(quad);
    if (content.size <= MOST_TRIPLES) return;
    const message = `It has more than ${plural(MOST_TRIPLES, 'triple')}, the most that the library takes from one file.`;
    throw new Problem(message, {
      hint: 'Add a part of it, or load it into a SPARQL store and make a preset for that.',
    });
  };
  const { source } = await readRdf({ bytes: file, name, base }, add, { ...options, loadContext });
  if (content.size === 0) throw new Problem('It holds no triples.', { hint: 'Choose an RDF file.' });
  return saveEntry(
    { kind: 'file', key: name, name, source: base, format: FORMATS[source.format].label },
    content.build(),
  );
}
