import fc from 'fast-check';
import { factory, quadOf, termFromKey } from '../../rdf/terms.ts';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const oneOf = (...keys) => fc.constantFrom(...keys).map(termFromKey);

const quad = fc
  .tuple(
    oneOf('x:a', 'x:b', 'x:c', '_:n'),
    oneOf('x:p', 'x:q', 'http://www.w3.org/2000/01/rdf-schema#label'),
    oneOf(
      'x:a',
      '_:n',
      '"a"',
      '"B"@en',
      `"9"^^${XSD}integer`,
      `"10"^^${XSD}integer`,
      `"-1"^^${XSD}integer`,
      '["x:a","x:p","x:b"]',
    ),
    fc.constantFrom(factory.defaultGraph(), factory.namedNode('x:g')),
  )
  .map((terms) => quadOf(...terms));

/** Steps over few terms, so that duplicates and revivals are common. Each is a function of the document. */
export const randomSteps = fc.array(
  fc.oneof(
    fc
      .array(quad, { maxLength: 4 })
      .map((added) => (document) => document.commit({ label: 'Add', removed: [], added })),
    fc.tuple(fc.nat(), fc.option(quad)).map(([pick, successor]) => (document) => {
      const rows = document.graph.rows.inOrder();
      if (rows.length === 0) return undefined;
      const row = rows[pick % rows.length];
      return document.commit({
        label: 'Edit',
        removed: [document.graph.quad(row)],
        added: successor ? [successor] : [],
        rows: [row],
      });
    }),
    fc.constant((document) => document.undo()),
    fc.constant((document) => document.redo()),
  ),
  { maxLength: 30, size: 'max' },
);
