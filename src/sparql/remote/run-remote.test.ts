import 'fake-indexeddb/auto';
import { expect, onTestFinished, test } from 'vitest';
import { networkSchema, networkSettings } from '../../net/network-settings.ts';
import { numbered } from '../../stores/testing/graphs.ts';
import { serve, startStore } from '../../stores/testing/store-server.ts';
import { askEndpoint } from '../testing/ask-endpoint.ts';

const ROW = JSON.stringify({ o: { type: 'literal', value: 'é' } });
const BEGINNINGS = [
  [
    'SELECT ?o {}',
    'application/sparql-results+json',
    `{"head":{"vars":["o"]},"results":{"bindings":[${ROW},${ROW},{"o":{"ty`,
    ['"é"', '"é"'],
  ],
  [
    'CONSTRUCT WHERE { ?s ?p ?o }',
    'text/turtle',
    '@prefix : <http://e/> .\n:a :p "é", 1 .\n:a :p 23',
    [':a :p "é"', ':a :p 1'],
  ],
];

/** Sends the text in two pieces that part inside a character, and then leaves the reply to `finish`. */
const beginning = (type, text, finish) =>
  serve((_, response) => {
    const bytes = Buffer.from(text);
    const middle = bytes.indexOf('é') + 1;
    response.writeHead(200, { 'Content-Type': type });
    response.write(bytes.subarray(0, middle), () => response.write(bytes.subarray(middle), () => finish?.(response)));
  });

test('each form gives its kind of result', async () => {
  const store = await startStore(':a :p 1 .');
  await askEndpoint(store, 'INSERT DATA { :b :p 2 }');
  expect((await askEndpoint(store, 'SELECT ?o ?none { ?s ?p ?o } ORDER BY ?o')).lines).toEqual(['1 -', '2 -']);
  expect((await askEndpoint(store, 'SELECT ?o { ?s ?p 3 }')).table.columns).toEqual(['o']);
  expect((await askEndpoint(store, 'DESCRIBE :b')).lines).toEqual([':b :p 2']);
  expect((await askEndpoint(store, 'ASK { ?s ?p 2 }')).answer).toBe(true);
});

test.each(BEGINNINGS)(
  '%s shows its rows while the reply arrives, and Cancel keeps them',
  async (query, type, text, lines) => {
    const controller = new AbortController();
    const tables = [];
    const onTable = (table) => tables.push(table);
    const outcome = askEndpoint(await beginning(type, text), query, { signal: controller.signal, onTable });
    await expect.poll(() => tables.at(-1)?.size).toBe(2);
    controller.abort();
    expect(await outcome).toMatchObject({ lines, incomplete: 'Cancelled.' });
  },
);

test.each(BEGINNINGS)('%s keeps its rows, marked, when the reply ends too early', async (query, type, text, lines) => {
  const server = await beginning(type, text, (response) => response.end());
  expect(await askEndpoint(server, query)).toMatchObject({ lines, incomplete: expect.stringContaining('cut off') });
});

test('a reply that grows past the size limit keeps its rows, marked', async () => {
  await networkSettings.set(networkSchema.parse({ sizeLimitMegabytes: 1 }));
  onTestFinished(() => networkSettings.set(networkSchema.parse({})));
  const [query, type, text, lines] = BEGINNINGS[1];
  const server = await beginning(type, text, (response) => response.write(' '.repeat(1_100_000)));
  expect(await askEndpoint(server, query)).toMatchObject({
    lines,
    incomplete: expect.stringContaining('limit of 1 MB'),
  });
});

test('a damaged reply with no rows is an error', async () => {
  const server = await beginning('application/json', '{"é": ', (response) => response.end());
  await expect(askEndpoint(server, 'SELECT * {}')).rejects.toThrow('cut off or damaged');
});

test('a timing run sends the query and nothing else', async () => {
  const store = await startStore(numbered(30), { rowCap: 7 });
  await askEndpoint(store, 'CONSTRUCT WHERE { ?s ?p ?o }', { unchecked: true });
  expect(store.seen).toHaveLength(1);
});

test('an update that is stopped says that it may have been carried out', async () => {
  const { incomplete } = await askEndpoint(await serve(() => {}), 'CLEAR ALL', { timeLimitMs: 50 });
  expect(incomplete).toContain('may still have carried the update out');
});
