import type { Plugin } from 'vite';

const TERMS_ONLY = '\0n3-terms';

/**
 * Keeps N3's store, parser and streams (60 kB gzipped) out of the first screen. Once any lazily loaded code uses the
 * whole of N3's index, the bundler loads all of it for every importer, and rdf/terms.ts is imported everywhere.
 */
export function lightTermsPlugin(): Plugin {
  return {
    name: 'quadrille:light-terms',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^n3$/ },
      handler: (_id, importer) => (importer?.endsWith('/src/rdf/terms.ts') ? TERMS_ONLY : null),
    },
    load: {
      filter: { id: /n3-terms$/ },
      handler: () =>
        `export { default as DataFactory } from 'n3/src/N3DataFactory.js'; export * from 'n3/src/N3DataFactory.js';`,
    },
  };
}
