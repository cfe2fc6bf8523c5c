// Writes the plans in src/profile/formats/fixtures, by running each engine on a small library of our own.
// Run `npx tsx e2e/servers/record-plans.ts`. It needs what install.sh brings, and the command from `pip install oxigraph`.
// Times differ with every run, so the figures in the readers' tests have to follow.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { Parser, Store } from 'n3';
import { javaCommand } from './harness/java.ts';
import { request } from './harness/server-process.ts';
import { startVirtuoso } from './harness/virtuoso.ts';

const PREFIX = 'PREFIX ex: <http://example.org/> ';
const times = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const TRIPLES = [
  times(40, (n) => `ex:author${n} ex:name "Author ${n}" ; ex:born ${1800 + n} .`),
  times(600, (n) => `ex:book${n} a ex:Book ; ex:title "Book ${n}" ; ex:author ex:author${n % 40} .`),
  times(200, (n) => `ex:book${n * 3} ex:year ${1850 + (n % 90)} .`),
].join('\n');
const TURTLE = `@prefix ex: <http://example.org/> .\n${TRIPLES}`;

const BOOKS = `${PREFIX}SELECT ?name (COUNT(?book) AS ?books) {
  ?book a ex:Book ; ex:author ?author ; ex:title ?title . ?author ex:name ?name .
  OPTIONAL { ?book ex:year ?year } FILTER(CONTAINS(?title, "1"))
} GROUP BY ?name ORDER BY DESC(?books) LIMIT 5`;
const PRODUCT = `${PREFIX}SELECT * { ?author ex:name ?name . ?book ex:year ?year }`;
const BRANCHES = `${PREFIX}SELECT ?book {
  { ?book ex:year ?year } UNION { ?book ex:title "Bö{k\\n(7)" } FILTER NOT EXISTS { ?book ex:born ?born }
}`;

const pathOf = (name) => fileURLToPath(new URL(`../../src/profile/formats/fixtures/${name}`, import.meta.url));
const keep = (name, text) => writeFileSync(pathOf(name), text);

const [java, ...options] = javaCommand('rdf4j', fileURLToPath(new URL('harness/rdf4j/explain.java', import.meta.url)));
execFileSync(java, [
  ...options,
  `${PREFIX}INSERT DATA { ${TRIPLES} }`,
  ...[BOOKS, 'Timed', pathOf('rdf4j-books')],
  ...[PRODUCT, 'Optimized', pathOf('rdf4j-product')],
  ...[BRANCHES, 'Executed', pathOf('rdf4j-branches')],
]);

const context = { sources: [new Store(new Parser().parse(TURTLE))] };
const comunica = async (query, mode) => (await new QueryEngine().explain(query, { ...context }, mode)).data;
keep('comunica-books.txt', await comunica(BOOKS, 'physical'));
keep('comunica-books.json', JSON.stringify(await comunica(BOOKS, 'physical-json'), null, 2));
keep('comunica-product.txt', await comunica(PRODUCT, 'physical'));

const folder = mkdtempSync(join(tmpdir(), 'quadrille-oxigraph-'));
execFileSync('oxigraph', ['load', '-l', folder, '--format', 'ttl'], { input: TURTLE });
const oxigraph = (query, ...more) =>
  spawnSync('oxigraph', ['query', '-l', folder, '-q', query, '--results-format', 'tsv', ...more], { encoding: 'utf8' });
oxigraph(BOOKS, '--stats', '--explain-file', pathOf('oxigraph-books.json'));
oxigraph(BRANCHES, '--explain-file', pathOf('oxigraph-branches.txt'));
keep('oxigraph-product.txt', oxigraph(PRODUCT, '--stats', '--explain').stderr);
rmSync(folder, { recursive: true });

const virtuoso = await startVirtuoso();
await virtuoso.load('http://example.org/library', TURTLE);
const statement = (name, query) => `${name}('sparql ${query.replaceAll('\n', ' ')}');`;
keep('virtuoso-books.txt', virtuoso.sql(`SET BLOBS ON;\n${statement('profile', BOOKS)}`));
keep('virtuoso-product.txt', virtuoso.sql(statement('explain', PRODUCT)));
const report = `${virtuoso.queryUrl}?${new URLSearchParams({ query: BRANCHES, explain: 'on' })}`;
keep('virtuoso-branches.html', await request(report, { headers: { accept: 'text/html' } }));
await virtuoso.stop();
