import type { Backend, BackendContext } from './backend.ts';
import type { BackendOptions } from './options.ts';

export async function createBackend(options: BackendOptions, context: BackendContext): Promise<Backend> {
  switch (options.type) {
    case 'library':
      return context.library();
    case 'wikidata':
      return (await import('./wikidata.ts')).wikidataBackend(options, context);
    case 'dbpedia':
      return (await import('./dbpedia.ts')).dbpediaBackend(options, context);
    case 'geonames':
      return (await import('./geonames.ts')).geonamesBackend(options, context);
    case 'reconciliation':
      return (await import('./reconciliation.ts')).reconciliationBackend(options, context);
    case 'json':
      return (await import('./json.ts')).jsonBackend(options, context);
    case 'sparql':
      return (await import('./sparql.ts')).sparqlBackend(options, context);
    case 'opensearch':
      return (await import('./opensearch.ts')).opensearchBackend(options, context);
    case 'sindice':
      return (await import('./sindice.ts')).sindiceBackend(options, context);
  }
}
