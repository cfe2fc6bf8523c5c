import { RdfDocument } from '../../document/document.ts';
import { Graph } from '../../document/graph.ts';
import { factory, mapTerms } from '../../rdf/terms.ts';
import type { OutsideShapes } from './shape-check.ts';

/** Several files of shapes as one graph. Their blank nodes get labels of their own, as every reader starts alike. */
export function joinShapes(files: readonly RdfDocument[]): OutsideShapes | undefined {
  if (files.length === 0) return undefined;
  const graph = new Graph();
  for (const [at, file] of files.entries()) {
    for (const quad of file.graph.quads()) {
      graph.add(
        mapTerms(quad, (term) =>
          term.termType === 'BlankNode' ? factory.blankNode(`shape${at}_${term.value}`) : term,
        ),
      );
    }
  }
  const document = new RdfDocument('shapes', files[0].name, graph, files[0].source);
  document.prefixes = Object.assign({}, ...files.map(({ prefixes }) => prefixes).reverse());
  return { document, addresses: files.map(({ source }) => source.base) };
}
