import type { Plugin } from 'vite';
import { readPackageFile } from './collection.ts';
import { VOCABULARIES } from './vocabularies.ts';

const MODULE = 'virtual:vocabulary-names';

function namesOf(prefix: string): [namespace: string, names: string[]] {
  const { namespace } = JSON.parse(readPackageFile(`@vocabulary/${prefix}/package.json`)).vocabulary;
  const subjects = readPackageFile(`@vocabulary/${prefix}/${prefix}.nq`).match(/(?<=^<)[^>]+/gm) ?? [];
  const names = subjects.filter((iri) => iri.startsWith(namespace)).map((iri) => iri.slice(namespace.length));
  return [namespace, [...new Set(names)]];
}

/** Makes the module of the bundled vocabularies' local names, so that the checks need no file of the site. */
export function vocabularyNamesPlugin(): Plugin {
  return {
    name: 'quadrille:vocabulary-names',
    resolveId: { filter: { id: new RegExp(`^${MODULE}$`) }, handler: () => `\0${MODULE}` },
    load: {
      filter: { id: new RegExp(`^\0${MODULE}$`) },
      handler: () => `export const names = ${JSON.stringify(Object.fromEntries(VOCABULARIES.map(namesOf)))};`,
    },
  };
}
