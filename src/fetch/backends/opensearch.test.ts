import { describe, expect, test } from 'vitest';
import { corporaNote, hasCorpora } from '../../rdf/testing/corpora.ts';
import { answering } from '../../stores/testing/store-server.ts';
import { linesOf, recorded, tryPreset } from './testing/try-preset.ts';

async function cluster(reply, backend = {}, filters = []) {
  const { url, seen } = await answering(reply.status ?? 200, reply);
  return { seen, ...(await tryPreset({ backend: { type: 'opensearch', url, index: 'books', ...backend }, filters })) };
}
const found = (...hits) => ({ took: 3, hits: { total: hits.length, hits } });

test('sends the keywords as text, with the filters, and asks for the profile and explanations', async () => {
  const { search, seen } = await cluster(found(), {}, ['class:foaf:Person', 'field:(lang=en OR lang=a=b)']);
  await search('a:b "c', 2);
  expect(JSON.parse(seen[0].body)).toMatchObject({
    query: {
      bool: {
        must: { multi_match: { query: 'a:b "c' } },
        filter: [
          { bool: { should: [{ term: { types: 'http://xmlns.com/foaf/0.1/Person' } }] } },
          { bool: { should: [{ term: { lang: 'en' } }, { term: { lang: 'a=b' } }] } },
        ],
      },
    },
    from: 10,
    profile: true,
    explain: true,
  });
});

test.each([
  [{ timed_out: true }, 'timed out'],
  [
    { _shards: { total: 3, failed: 1, failures: [{ reason: { reason: 'disk gone' } }] } },
    '1 of 3 shards failed: disk gone',
  ],
])('a partial result with status 200 says so (%#)', async (part, reason) => {
  const { search } = await cluster({ ...found(), ...part });
  expect((await search('a')).notice).toContain(reason);
});

test('turns the fields of someone else’s index into facts', async () => {
  const document = { _id: '7 a', _source: { title: 'Typee', author: { name: ['Melville'] }, year: 1846, gone: null } };
  const backend = { iri: 'http://e/book/{id}', labelField: 'title', vocabulary: 'http://e/' };
  const { search, describe, seen } = await cluster(found(document), backend);
  const [{ iri }] = (await search('typee')).hits;
  expect(linesOf(await describe(iri), 'http://e/book/7%20a')).toEqual([
    'rdfs:label "Typee"',
    '<http://e/author.name> "Melville"',
    '<http://e/year> 1846',
  ]);
  expect(seen[1].body).toContain('"ids":{"values":["7 a"]}');
});

test('says what to set when the documents have no IRI', async () => {
  const { search } = await cluster(found({ _id: '7' }));
  await expect(search('a')).rejects.toThrow('The document “7” of books has no IRI');
});

describe.skipIf(!hasCorpora)(`recorded replies${corporaNote}`, () => {
  const parsed = (name) => JSON.parse(recorded(`opensearch/${name}.json`)[2]);

  test('keeps a reply’s profile and explanations', async () => {
    const { search } = await cluster(parsed('slice-profile-explain-tmdb'), {
      iri: 'http://e/{id}',
      labelField: 'title',
    });
    const { hits, profile } = await search('a');
    expect(profile.roots.length).toBeGreaterThan(0);
    expect(profile.hits).toHaveLength(hits.length);
  });

  test('gives the root cause of a failed search', async () => {
    const { search } = await cluster(parsed('slice-error-400'));
    await expect(search('a')).rejects.toThrow('Cannot search on field [description]');
  });
});
