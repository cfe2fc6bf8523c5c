import { describe, expect, test } from 'vitest';
import { send } from '../../net/testing/loopback.ts';
import { answering, serve, startStore } from '../../stores/testing/store-server.ts';
import { rowsOf, run } from '../testing/ask.ts';
import { webNetwork } from './web-network.ts';

const web = { network: webNetwork };
const numbered = (count) => Array.from({ length: count }, (_, n) => `:s${n} :n ${n} .`).join('');
const sentTo = (server) => server.seen.map(({ url, body }) => new URLSearchParams(body || url.search).get('query'));

describe('SERVICE', () => {
  test('sends the values found so far, in as few requests as fit them', async () => {
    const store = await startStore(numbered(400));
    const local = `${Array.from({ length: 130 }, (_, n) => `:l${n} :same :s${n} .`).join('')} :odd :same [] .`;
    const rows = await rowsOf(local, `SELECT ?l ?n { SERVICE <${store.url}/> { ?s :n ?n } ?l :same ?s }`, web);
    expect([rows.length, rows[129]]).toEqual([130, ':l129 129']);
    expect(
      sentTo(store)
        .filter((query) => !query.includes('COUNT'))
        .map((query) => query.match(/<http:\/\/e\/s\d+>/g).length),
    ).toEqual([100, 30]);
  });

  test('is asked just once when it is written first and the document’s side is large', async () => {
    const store = await startStore(':s7 :chosen true .');
    expect(
      await rowsOf(numbered(1200), `SELECT ?n { SERVICE <${store.url}/> { ?s :chosen true } ?s :n ?n }`, web),
    ).toEqual(['7']);
    expect(store.seen).toHaveLength(1);
  });

  test('sends a document’s text as text', async () => {
    const text = '"\\" } } DROP ALL # \\\\u0022\\n"';
    const store = await startStore(`:far :says ${text} .`);
    expect(
      await rowsOf(
        `:near :says ${text} .`,
        `SELECT ?s { :near :says ?t SERVICE <${store.url}/> { ?s :says ?t } }`,
        web,
      ),
    ).toEqual([':far']);
  });

  test('runs filters and aggregates on the endpoint, under OPTIONAL and at an address from the data', async () => {
    const store = await startStore(numbered(5));
    const query =
      'SELECT ?sum { :store :at ?url OPTIONAL { SERVICE ?url { SELECT (SUM(?n) AS ?sum) { ?s :n ?n FILTER(?n > 2) } } } }';
    expect(await rowsOf(`:store :at <${store.url}/> .`, query, web)).toEqual(['7']);
  });

  test('keeps the endpoint’s blank nodes apart from the document’s', async () => {
    const store = await startStore('[] :n 1 .');
    expect(await rowsOf('_:b0 :n 1 .', `SELECT ?a ?b { ?a :n ?n SERVICE <${store.url}/> { ?b :n ?n } }`, web)).toEqual([
      '_:b0 _:b1',
    ]);
  });

  test('fails with the endpoint, unless it is SILENT', async () => {
    const { url } = await answering(500, 'Out of order');
    const query = (word) => `SELECT ?o ?x { :a :p ?o SERVICE ${word} <${url}/> { ?x :q ?o } }`;
    await expect(run(':a :p 1 .', query(''), web)).rejects.toThrow('500');
    expect(await rowsOf(':a :p 1 .', query('SILENT'), web)).toEqual(['1 -']);
  });

  test('reads an answer in pages when the endpoint cuts it off unannounced', async () => {
    const { url } = await startStore(numbered(150), { rowCap: 100 });
    expect(await rowsOf('', `SELECT (COUNT(DISTINCT ?s) AS ?all) { SERVICE <${url}/> { ?s :n ?n } }`, web)).toEqual([
      '150',
    ]);
  });

  test('marks the result when a cut-off answer cannot be paged, and an update then refuses', async () => {
    const before = (fields) => fields.get('query').includes('OFFSET') && [500, 'text/plain', 'No sorting'];
    const pattern = `{ SERVICE <${(await startStore(numbered(150), { rowCap: 100, before })).url}/> { ?s :n ?n } }`;
    expect((await run('', `SELECT * ${pattern}`, web)).profile.incomplete).toContain('off at 100 of 150 rows');
    await expect(run('', `INSERT { ?s :n ?n } WHERE ${pattern}`, web)).rejects.toThrow('incomplete answer');
  });

  test('does not start on the pages of an answer that is too large to hold', async () => {
    const count = JSON.stringify({
      head: { vars: ['count'] },
      results: { bindings: [{ count: { type: 'literal', value: '200001' } }] },
    });
    const before = (fields) => fields.get('query').includes('COUNT') && [200, 'application/json', count];
    const { url, seen } = await startStore(numbered(150), { rowCap: 100, before });
    const { profile } = await run('', `SELECT * { SERVICE <${url}/> { ?s :n ?n } }`, web);
    expect([profile.rows, seen.length]).toEqual([100, 2]);
    expect(profile.incomplete).toContain('past the cap of 200,000 rows');
  });

  test('is stopped by the time limit even when SILENT', async () => {
    const { url } = await serve(() => {});
    const { profile } = await run('', `SELECT * { SERVICE SILENT <${url}/> { ?s ?p ?o } }`, {
      ...web,
      timeLimitMs: 50,
    });
    expect(profile.incomplete).toContain('time limit');
  });
});

test('LOAD reads a file through the fetch layer, and only from the web', async () => {
  const { url } = await serve((_, response) => send(response, 200, 'text/turtle', '<a> <p> 1 .'));
  const { change } = (await run('', `LOAD <${url}/data.ttl>`, web)).preview;
  expect(change.added.map(({ subject }) => subject.value)).toEqual([`${url}/a`]);
  await expect(run('', 'LOAD <urn:example:data>', web)).rejects.toThrow('not a web address');
});
