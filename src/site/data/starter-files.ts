import { gzipSync } from 'node:zlib';
import { Writer } from 'n3';
import type { Manifest } from '../../fetch/library/manifest.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { cities } from './cities.ts';
import type { Collection } from './collection.ts';
import { people } from './people.ts';
import { vocabularies } from './vocabularies.ts';

/** Contents by file name. */
export type Files = Map<string, string | Uint8Array>;

function turtleOf({ credit, notice, quads }: Collection): string {
  let text = `${credit}\n\n${notice}\n`.replace(/^/gm, '# ').replace(/# $/, '\n');
  const sink = {
    write(chunk: string): void {
      text += chunk;
    },
  };
  const writer = new Writer(sink, { prefixes: missingPrefixes(quads, {}), end: false });
  writer.addQuads([...quads]);
  writer.end();
  return text;
}

/** The files of the site's `data/` folder. */
export function starterFiles(): Files {
  const { collection, terms } = vocabularies();
  const files: Files = new Map([['vocabulary.json', JSON.stringify(terms)]]);
  const collections = [people(), cities(), collection].map((made) => {
    const { quads, ...about } = made;
    const file = `${made.id}.ttl.gz`;
    files.set(file, gzipSync(turtleOf(made), { level: 9 }));
    return {
      ...about,
      file,
      resources: new Set(quads.map(({ subject }) => subject.value)).size,
      triples: quads.length,
    };
  });
  return files.set('library.json', JSON.stringify({ version: 1, collections } satisfies Manifest));
}
