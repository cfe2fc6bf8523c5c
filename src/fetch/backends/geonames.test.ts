import { describe, expect, test } from 'vitest';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { describeError } from '../../task/problem.ts';
import { jsonReply, recorded, shipped, tryService } from './testing/try-preset.ts';

const credentials = { type: 'parameter', name: 'username', value: 'tester' };
const geonames = (filters = []) => tryService({ ...shipped('geonames-places'), filters }, { credentials });

test('without a username, says where to give one and sends nothing', async () => {
  const { search, seen } = await tryService(shipped('geonames-places'));
  await expect(search('a')).rejects.toMatchObject({ details: { code: 'no-account' } });
  expect(seen).toEqual([]);
});

test('sends the username, the page and each filter’s values', async () => {
  const { search, asked } = await geonames(['featureClass:(P OR A)', 'country:NL']);
  await search('Den Haag', 2);
  expect(`${asked()}`).toBe(
    'q=Den+Haag&maxRows=10&startRow=10&lang=en&featureClass=P&featureClass=A&country=NL&username=tester',
  );
});

test.each([
  [200, 19, 'the hourly limit for tester has been exceeded', /limit for … has been.*credits are used up/],
  [401, 10, 'user account not enabled', /not enabled.*enable web services/],
  [200, 22, 'server overloaded', /overloaded.*busy/],
])(
  'status %i with code %i has its own next step, and never shows the username',
  async (status, value, message, text) => {
    const { search, override } = await geonames();
    override(/searchJSON/, jsonReply({ status: { message, value } }, status));
    expect(describeError(await search('a').catch((error) => error))).toMatch(text);
  },
);

test('builds the facts from the JSON service when the RDF cannot be had', async () => {
  const { mapped, override } = await geonames();
  override(/about/, [200, 'text/html', '<html><title>Daily limit exceeded</title></html>']);
  expect(await mapped('https://sws.geonames.org/2759794/')).toEqual([
    'rdf:type schema:Place',
    'schema:name "Amsterdam"',
    'schema:latitude 52.37403',
    'schema:longitude 4.88969',
    'schema:containedInPlace <https://sws.geonames.org/2750405/>',
    'gn:population 741636',
    '<https://sws.geonames.org/2750405/> rdfs:label "Netherlands"',
  ]);
});

describe.skipIf(!hasCorpora)(`recorded replies${corporaNote}`, () => {
  test.each([
    ['port', 12041, 'https://sws.geonames.org/2088122/'],
    ['empty', 0, undefined],
  ])('reads the search “%s”', async (name, total, iri) => {
    const { search, override } = await geonames();
    override(/searchJSON/, recorded(`geonames/search-${name}.json`));
    const page = await search(name);
    expect([page.total, page.hits[0]?.iri]).toEqual([total, iri]);
  });

  test('a description with the old http subject is given under the https one', async () => {
    const { describe, override } = await geonames();
    override(/about/, recorded('geonames/553450-about.rdf', 'application/rdf+xml'));
    const subjects = (await describe('https://sws.geonames.org/553450/')).map(({ subject }) => subject.value);
    expect(new Set(subjects)).toEqual(new Set(['https://sws.geonames.org/553450/']));
  });
});
