import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Parser, Store } from 'n3';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { corpusPath } from '../../rdf/testing/corpora.ts';

const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';
const SITE = 'https://w3c.github.io/rdf-tests/rdf/';
const FORMATS = { turtle: 'turtle', trig: 'trig', 'n-triples': 'ntriples', 'n-quads': 'nquads', xml: 'rdfxml' };

function testsOf(path, format) {
  const store = new Store(
    new Parser({ baseIRI: SITE + path }).parse(readFileSync(corpusPath('w3c/rdf', path), 'utf8')),
  );
  const lists = store.extractLists();
  const listed = (name) => store.getObjects(null, MF + name, null).flatMap((head) => lists[head.value] ?? []);
  const value = (test, predicate) => store.getObjects(test, predicate, null)[0]?.value;
  const bytes = (url) => url && readFileSync(corpusPath('w3c/rdf', url.slice(SITE.length)));
  const included = listed('include')
    .map((manifest) => manifest.value.slice(SITE.length))
    .filter((inner) => inner.startsWith(join(dirname(path), '/')));
  return [
    ...included.flatMap((inner) => testsOf(inner, format)),
    ...listed('entries').map((test) => {
      const base = value(test, `${MF}action`);
      const type = value(test, RDF_TYPE);
      return {
        name: base.slice(SITE.length),
        format,
        base,
        bytes: bytes(base),
        result: bytes(value(test, `${MF}result`)),
        isNegative: type.includes('Negative'),
        isCanonical: type.includes('C14N'),
      };
    }),
  ];
}

export const W3C_SUITES = ['rdf11', 'rdf12'].flatMap((version) =>
  Object.entries(FORMATS).map(([folder, format]) => ({
    suite: `${version}/rdf-${folder}`,
    load: () => testsOf(`${version}/rdf-${folder}/manifest.ttl`, format),
  })),
);
