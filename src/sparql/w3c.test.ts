import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, test } from 'vitest';
import { RdfDocument } from '../document/document.ts';
import { Graph } from '../document/graph.ts';
import { literalValue } from '../rdf/literal-value.ts';
import { factory, quadOf, termKey } from '../rdf/terms.ts';
import { corporaNote, hasCorpora } from '../rdf/testing/corpora.ts';
import { writeResults } from './results/write-results.ts';
import { run } from './testing/ask.ts';
import { expectedResult, quadsIn, textAt, w3cTests } from './testing/w3c-suite.ts';

/** The suite spells one number in several ways, such as 2.0 and 2, so numbers are compared by value. */
function comparable(term) {
  if (term.termType !== 'Literal') return term;
  const typed = literalValue(term);
  if (typed?.kind === 'number') return factory.literal(String(typed.value), term.datatype);
  return term.language ? factory.literal(term.value, term.language.toLowerCase()) : term;
}

/** Solutions as a graph, so that they can be compared whatever their blank nodes are called. */
const asGraph = (rows, isOrdered) =>
  rows.flatMap((row, index) => {
    const node = isOrdered ? factory.namedNode(`row:${index}`) : factory.blankNode(`row${index}`);
    const cells = Object.entries(row).filter(([, term]) => term);
    return [['', node.termType === 'BlankNode' ? factory.literal('') : node], ...cells].map(([name, term]) =>
      quadOf(node, factory.namedNode(`variable:${name}`), comparable(term)),
    );
  });

function sameRows(actual, expected, isOrdered) {
  const hasBlanks = expected.some((row) => Object.values(row).some((term) => term.termType === 'BlankNode'));
  if (hasBlanks || isOrdered) return isomorphic(asGraph(actual, isOrdered), asGraph(expected, isOrdered));
  const text = (row) =>
    Object.entries(row)
      .flatMap(([name, term]) => (term ? `${name}=${termKey(comparable(term))}` : []))
      .sort()
      .join();
  return (
    actual.map(text).sort().join('\n') === expected.map(text).sort().join('\n') && actual.length === expected.length
  );
}

async function outcomeOf(quads, query, base, { type, result }) {
  const graph = new Graph();
  for (const quad of quads) graph.add(quad);
  const document = new RdfDocument('test', 'test', graph, { base, prefixes: {} });
  const { table, answer, preview } = await run(document, query, { unionDefaultGraph: false });
  if (preview) document.commit(preview.change);
  if (preview) return { quads: [...graph.quads()] };
  if (type === 'CSVResultFormatTest') return (await writeResults(table, 'csv')).text();
  if (!table) return answer;
  if (result?.endsWith('.ttl') && /CONSTRUCT/i.test(query)) return { quads: [...table.triples()] };
  return Array.from(table.rows(), (row) => Object.fromEntries(table.columns.map((name, at) => [name, row[at]])));
}

async function passes(entry) {
  const query = textAt(entry.query);
  const actual = await outcomeOf(await quadsIn(entry.data), query, entry.query, entry).catch((error) => error);
  if (entry.type.startsWith('NegativeSyntax')) return actual.details?.code === 'syntax';
  if (actual instanceof Error) throw actual;
  if (entry.type === 'CSVResultFormatTest') {
    const plain = (text) => text.replaceAll('\r\n', '\n').replace(/_:\w+/g, '_:');
    return plain(actual) === plain(textAt(entry.result));
  }
  const expected = entry.type.startsWith('Update')
    ? { quads: await quadsIn(entry.after) }
    : await expectedResult(entry.result);
  if (Array.isArray(expected)) return sameRows(actual, expected, /ORDER\s+BY[^}]*$/i.test(query));
  return typeof expected === 'boolean' ? actual === expected : isomorphic(actual.quads, expected.quads);
}

describe.skipIf(!hasCorpora)(`the W3C SPARQL 1.1 suite${corporaNote}`, () => {
  const entries = hasCorpora ? w3cTests() : [];

  test('is all there', () => expect(entries.length).toBeGreaterThan(300));

  for (const entry of entries) test(entry.name, async () => expect(await passes(entry)).toBe(true));
});
