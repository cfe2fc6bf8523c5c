import type { VocabularyTerm } from '../../document/edit/completion.ts';
import { siteUrl } from '../../net/site-url.ts';
import { Problem } from '../../task/problem.ts';

let loaded: Promise<ReadonlyMap<string, VocabularyTerm>> | undefined;

async function load(): Promise<ReadonlyMap<string, VocabularyTerm>> {
  try {
    const response = await fetch(siteUrl('data/vocabulary.json'));
    const terms = (await response.json()) as VocabularyTerm[];
    return new Map(terms.map((term) => [term.iri, term]));
  } catch (cause) {
    loaded = undefined;
    throw new Problem('The bundled vocabularies could not be loaded.', { code: 'vocabulary' }, { cause });
  }
}

/** The bundled vocabularies' terms by IRI, fetched from the site on first use. */
export function vocabulary(): Promise<ReadonlyMap<string, VocabularyTerm>> {
  loaded ??= load();
  return loaded;
}
