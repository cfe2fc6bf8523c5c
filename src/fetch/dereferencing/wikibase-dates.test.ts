import { describe, expect, test } from 'vitest';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { dated, PREFIXES, time } from '../backends/testing/service-data.ts';
import { linesOf, recorded, shipped, tryService } from '../backends/testing/try-preset.ts';
import { dereference } from './dereference.ts';

const WD = 'http://www.wikidata.org/entity/';
const turtle = (text) => [200, 'text/turtle', PREFIXES + text];

async function bornOn(date, ...statements) {
  const service = await tryService(shipped('wikidata-people'));
  service.override(/flavor=simple/, turtle(`wd:Q1 wdt:P569 ${time(date)} .`));
  service.override(/Q1\.ttl\?flavor=dump/, turtle(`wd:Q1 wdt:P569 ${time(date)} ; ${statements.join(' ; ')} .`));
  const births = async () => (await service.mapped(`${WD}Q1`)).filter((line) => line.includes('birthDate'));
  return { ...service, births };
}

test.each([
  ['1450-01-01', 9, '"1450"^^xsd:gYear'],
  ['1450-01-01', 10, '"1450-01"^^xsd:gYearMonth'],
  ['1450-01-01', 11, '"1450-01-01"^^xsd:date'],
  ['1450-07-01', 10, '"1450-07"^^xsd:gYearMonth'],
  ['-0427-01-01', 9, '"-0427"^^xsd:gYear'],
])('%s with the precision %i is mapped to %s', async (date, precision, expected) => {
  const { births } = await bornOn(date, dated('P569', date, precision));
  expect(await births()).toEqual([`schema:birthDate ${expected}`]);
});

test('a date that is known only by its century is not passed off as a year', async () => {
  const { births, describe } = await bornOn('1450-01-01', dated('P569', '1450-01-01', 7));
  expect(await births()).toEqual([]);
  expect(linesOf(await describe(`${WD}Q1`), `${WD}Q1`)).toEqual(['wdt:P569 "1450 (century)"']);
});

test('statements of a lower rank, another date or another property lend a date no precision', async () => {
  const { births } = await bornOn(
    '1450-01-01',
    dated('P569', '1450-01-01', 11, 'Statement'),
    dated('P569', '1451-01-01', 11),
    dated('P570', '1450-01-01', 11),
    dated('P569', '1450-01-01', 9),
  );
  expect(await births()).toEqual(['schema:birthDate "1450"^^xsd:gYear']);
});

test('a date that cannot be padded costs no second request', async () => {
  const { births, seen } = await bornOn('1450-01-02');
  expect(await births()).toEqual(['schema:birthDate "1450-01-02"^^xsd:date']);
  expect(seen).toHaveLength(1);
});

test('when the precision cannot be had, the fetch fails and no doubtful date arrives', async () => {
  const { births, override } = await bornOn('1450-01-01');
  override(/flavor=dump/, [500, 'text/plain', 'Broken']);
  await expect(births()).rejects.toThrow('status 500');
});

test('an item that was merged has the precision of the one that it was merged into', async () => {
  const { url, override } = await bornOn('1450-01-01', dated('P569', '1450-01-01', 9));
  override(/flavor=simple/, turtle(`wd:Q2 owl:sameAs wd:Q1 . wd:Q1 wdt:P569 ${time('1450-01-01')} .`));
  const address = `${url}/wikidata/wiki/Special:EntityData/Q2.ttl?flavor=simple`;
  const { document } = await dereference(`${WD}Q2`, { address });
  expect(linesOf(document.quads)).toContain('wd:Q1 wdt:P569 "1450"^^xsd:gYear');
});

describe.skipIf(!hasCorpora)(`recorded replies${corporaNote}`, () => {
  test.each([
    ['as it was recorded, to the day', 11, '"1995-05-01T00:00:00Z"^^xsd:dateTime'],
    ['with its precision lowered to the month', 10, '"1995-05"^^xsd:gYearMonth'],
  ])('a publication on the first of May is read %s', async (_, precision, expected) => {
    const { override, describe } = await tryService(shipped('wikidata-books'));
    const [status, type, body] = recorded('wikidata/Q51605722.ttl', 'text/turtle');
    override(/EntityData/, [status, type, `${body}`.replaceAll('timePrecision "11"', `timePrecision "${precision}"`)]);
    const iri = `${WD}Q51605722`;
    expect(linesOf(await describe(iri), iri)).toContain(`wdt:P577 ${expected}`);
  });
});
