import { createReadStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Parser, Store } from 'n3';
import { SparqlXmlParser } from 'sparqlxml-parse';
import { readRdf } from '../../formats/read.ts';
import { factory, quadOf } from '../../rdf/terms.ts';
import { corpusPath } from '../../rdf/testing/corpora.ts';
import { readRows } from '../../stores/protocol/sparql-results.ts';

const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';
const QT = 'http://www.w3.org/2001/sw/DataAccess/tests/test-query#';
const UT = 'http://www.w3.org/2009/sparql/tests/test-update#';
const RS = 'http://www.w3.org/2001/sw/DataAccess/tests/result-set#';
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const LABEL = 'http://www.w3.org/2000/01/rdf-schema#label';

export const textAt = (url) => readFileSync(fileURLToPath(url), 'utf8');

/** Each test: `{ name, type, query, data, result, after }`. `data` and `after` list `{ url, graph }`. */
export function w3cTests() {
  const root = corpusPath('w3c/sparql/sparql11');
  return readdirSync(root).flatMap((folder) => {
    const baseIRI = pathToFileURL(join(root, folder, 'manifest.ttl')).href;
    const store = new Store(new Parser({ baseIRI }).parse(textAt(baseIRI)));
    const all = (subject, ...predicates) => predicates.flatMap((iri) => store.getObjects(subject, iri, null));
    const filesOf = (node) => [
      ...all(node, `${QT}data`, `${UT}data`).map(({ value }) => ({ url: value })),
      ...all(node, `${QT}graphData`).map(({ value }) => ({ url: value, graph: value })),
      ...all(node, `${UT}graphData`).map((entry) => ({
        url: all(entry, `${UT}graph`)[0].value,
        graph: all(entry, LABEL)[0].value,
      })),
    ];
    const entries = store.extractLists()[all(null, `${MF}entries`)[0].value];
    return entries.map((test) => {
      const [[action], [result]] = [all(test, `${MF}action`), all(test, `${MF}result`)];
      return {
        name: `${folder}/${test.value.split('#')[1]}`,
        type: all(test, `${RDF}type`)[0].value.slice(MF.length),
        query: (all(action, `${QT}query`, `${UT}request`)[0] ?? action).value,
        data: filesOf(action),
        result: result?.value,
        after: result && filesOf(result),
      };
    });
  });
}

export async function quadsIn(files) {
  const quads = [];
  for (const { url, graph } of files) {
    const add = (quad) =>
      quads.push(quadOf(quad.subject, quad.predicate, quad.object, graph && factory.namedNode(graph)));
    await readRdf({ bytes: new Blob([readFileSync(fileURLToPath(url))]), name: url, base: url }, add);
  }
  return quads;
}

async function readXml(url) {
  const parser = new SparqlXmlParser();
  const file = () => createReadStream(fileURLToPath(url));
  if (textAt(url).includes('<boolean>')) return parser.parseXmlBooleanStream(file());
  const rows = [];
  for await (const row of parser.parseXmlResultsStream(file())) rows.push(row);
  return rows;
}

/** A boolean, a list of solutions (each a record of terms), or `{ quads }`. */
export async function expectedResult(url) {
  if (url.endsWith('.srx')) return readXml(url);
  if (url.endsWith('.srj')) {
    const { boolean, head, results } = JSON.parse(textAt(url));
    return boolean ?? readRows(head.vars, results.bindings).rows;
  }
  if (url.endsWith('.tsv')) {
    const [head, ...lines] = textAt(url)
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => line.split('\t'));
    const term = (text) => new Parser({ blankNodePrefix: '' }).parse(`<x:s> <x:p> ${text} .`)[0].object;
    return lines.map((line) =>
      Object.fromEntries(line.flatMap((text, at) => (text ? [[head[at].slice(1), term(text)]] : []))),
    );
  }
  const quads = await quadsIn([{ url }]);
  const store = new Store(quads);
  const one = (subject, name) => store.getObjects(subject, RS + name, null)[0];
  if (store.countQuads(null, null, `${RS}ResultSet`, null) === 0) return { quads };
  return store
    .getObjects(null, `${RS}solution`, null)
    .map((solution) =>
      Object.fromEntries(
        store.getObjects(solution, `${RS}binding`, null).map((b) => [one(b, 'variable').value, one(b, 'value')]),
      ),
    );
}
