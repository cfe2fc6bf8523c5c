import fc from 'fast-check';
import { Store } from 'oxigraph';
import { expect, test } from 'vitest';
import { statusOf } from '../../net/http-faults.ts';
import { termText } from '../../rdf/term-text.ts';
import { answering, startStore } from '../testing/store-server.ts';
import { ask, construct, count, select, update } from './sparql-client.ts';
import { sparqlIri, sparqlString } from './sparql-text.ts';

const results = (...bindings) => ({ head: { vars: ['v'] }, results: { bindings } });
const one = { v: { type: 'literal', value: '1' } };

test('reads every kind of term, and leaves an unbound variable out', async () => {
  const { connection } = await startStore(':s :p "a"@ar--rtl, 5, <<( :s :p :o )>>, [] .');
  const { rows } = await select(connection, 'SELECT ?o ?none { ?s ?p ?o }');
  expect(rows.map(({ o }) => termText(o, { '': 'http://e/' })).sort()).toEqual([
    '"a"@ar--rtl',
    '5',
    '<<( :s :p :o )>>',
    '_:b0',
  ]);
  expect(Object.keys(rows[0])).toEqual(['o']);
});

test('sends a short query by GET and a long one by POST', async () => {
  const { connection, seen } = await startStore('');
  await ask(connection, 'ASK {}');
  await ask(connection, `ASK {} # ${'long '.repeat(500)}`);
  expect(seen.map(({ method }) => method)).toEqual(['GET', 'POST']);
});

test('an update goes to the update address, and a CONSTRUCT then sees it', async () => {
  const { connection, seen, url } = await startStore('');
  await update({ ...connection, updateUrl: `${url}/write` }, 'INSERT DATA { <x:s> <x:p> "é" }');
  expect(seen[0].url.pathname).toBe('/write');
  const { quads } = await construct(connection, 'CONSTRUCT WHERE { ?s ?p ?o }');
  expect(quads.map(({ object }) => object.value)).toEqual(['é']);
});

test('reads Virtuoso’s rows as the answer to ASK', async () => {
  expect(await ask((await answering(200, results(one))).connection, 'ASK {}')).toBe(true);
  expect(await ask((await answering(200, results())).connection, 'ASK {}')).toBe(false);
});

test.each([
  [200, { 'X-SPARQL-MaxRows': '2' }, 'limit of 2 rows'],
  [200, { 'X-SQL-State': 'S1TAT' }, 'ran out of time'],
  [206, {}, 'ran out of time'],
])('status %i with %j marks the result as cut short', async (status, headers, reason) => {
  const { connection } = await answering(status, results(one, one), headers);
  expect((await select(connection, 'SELECT')).incomplete).toContain(reason);
  await expect(count(connection, 'SELECT')).rejects.toThrow(reason);
});

test('a refusal keeps its status and the store’s reason, without the echoed query', async () => {
  const { connection } = await answering(400, 'Error SP030: syntax error\n\nSPARQL query:\nSELEC');
  const error = await select(connection, 'SELEC').catch((thrown) => thrown);
  expect(error.message).toMatch(/did not accept the request: “Error SP030: syntax error”\.$/);
  expect(statusOf(error)).toBe(400);
});

test.each([200, 500])('an exception with status %i is a fault that quotes it', async (status) => {
  const { connection } = await answering(status, { status: 'ERROR', exception: 'No text index' });
  await expect(select(connection, 'SELECT')).rejects.toThrow('“No text index”');
});

test('any text reads back from a query as itself', () => {
  const piece = fc.oneof(fc.constantFrom('\\', 'u0022', 'U0000', '"', '\n', '}', '#'), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      const [row] = new Store().query(`SELECT (${sparqlString(text)} AS ?v) {}`);
      expect(row.get('v').value).toBe(text);
    }),
    { seed: 5 },
  );
});

test('text that looks like an escaped quote stays text where escapes are expanded first', () => {
  const expanded = sparqlString('\\u0022').replace(/\\u(\w{4})/g, (_, hex) => String.fromCharCode(`0x${hex}`));
  expect(expanded).toBe('"\\\\u0022"');
});

test('refuses an IRI that would end its brackets', () => {
  expect(() => sparqlIri('x:a> } DROP ALL #')).toThrow('cannot be written in SPARQL');
});
