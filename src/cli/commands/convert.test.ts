import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { runInFolder } from '../testing/run-command.ts';

async function convert(from, content, to) {
  const result = await runInFolder(['convert', from, to], { [from]: content });
  expect(result).toMatchObject({ code: 0, out: '' });
  return readFileSync(join(result.folder, to));
}

test.each(['a.xlsx', 'a.csv', 'a.tsv', 'a.rdf', 'a.jsonld'])('triples come back from %s', async (name) => {
  const triples = '<http://ex/a> <http://ex/p> "=1"@en .\n<http://ex/a> <http://ex/q> <http://ex/b> .\n';
  const back = await convert(name, await convert('a.nt', triples, name), 'b.nt.gz');
  expect(String(gunzipSync(back))).toBe(triples);
});

test('a mapping decides, and what it leaves out is said', async () => {
  const columns = [
    { header: 'Day', as: 'value', predicate: 'http://ex/day', datatype: 'http://www.w3.org/2001/XMLSchema#date' },
  ];
  const mapping = JSON.stringify({ quadrilleMapping: 1, pattern: 'http://ex/{id}', dateOrder: 'month-first', columns });
  const { folder, err } = await runInFolder(['convert', 'a.csv', 'a.nt', '--mapping', 'm.json'], {
    'a.csv': 'id,day,note\n1,3/4/2020,x',
    'm.json': mapping,
  });
  expect(readFileSync(join(folder, 'a.nt'), 'utf8')).toBe(
    '<http://ex/1> <http://ex/day> "2020-03-04"^^<http://www.w3.org/2001/XMLSchema#date> .\n',
  );
  expect(err).toContain('The mapping has no column “note”');
});

test.each([
  [['a.csv', 'b.ttl'], 'a.csv: Row 2, column B: “3/4/2020” may be a date with the day or the month first.'],
  [['a.csv', 'b.pdf'], 'must end in one of .ttl'],
  [['a.trig', 'b.ttl'], 'Turtle cannot hold'],
  [['a.trig', 'none/b.nq'], 'Its folder does not exist.'],
  [['a.csv', 'b.ttl', '--mapping', 'a.trig'], 'a.trig: The mapping is not JSON'],
])('%j exits with 2 and writes nothing', async (args, message) => {
  const { code, err, folder } = await runInFolder(['convert', ...args], {
    'a.csv': 'id,date\n1,3/4/2020',
    'a.trig': '<g> { <a> <b> <c> }',
  });
  expect([code, err, readdirSync(folder)]).toEqual([2, expect.stringContaining(message), ['a.csv', 'a.trig']]);
});
