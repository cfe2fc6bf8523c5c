import { expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { readMapping } from '../mapping/mapping.ts';
import { imported } from '../testing/sheets.ts';

const HEAD =
  '@prefix ex: <http://ex/>. @prefix dct: <http://purl.org/dc/terms/>. @prefix foaf: <http://xmlns.com/foaf/0.1/>. @prefix xsd: <http://www.w3.org/2001/XMLSchema#>.\n';
const CATALOGUE = `${HEAD}
ex:w1 a ex:Work; dct:identifier "1"; dct:title "Harbour"@en; dct:creator ex:ann; ex:made "1901"^^xsd:gYear.
ex:w2 a ex:Work; dct:identifier "2"; dct:title "Dunes"@en; dct:creator ex:bo.
ex:ann a foaf:Person; foaf:name "Ann". ex:bo a foaf:Person; foaf:name "Bo".`;
const broader = ({ added }) =>
  added.filter((line) => line.includes('broader')).map((line) => line.replace(' skos:broader ', ' < '));

test('an ambiguous date or number is asked about once, unless another cell tells', async () => {
  const text = 'id;date;born;weight\n1;03/04/2020;01/02/1990;1.234\n2;05/06/2020;02/03/1991;2.500\n';
  expect((await imported(text)).questions).toEqual([
    { about: 'dateOrder', example: '03/04/2020', row: 1, column: 1 },
    { about: 'decimalMark', example: '1.234', row: 1, column: 3 },
  ]);
  const answered = await imported(text, { settings: { dateOrder: 'month-first', decimalMark: ',' } });
  expect([answered.questions, answered.values('birthDate')[0], answered.values('weight')[0]]).toEqual([
    [],
    '"1990-01-02"^^xsd:date',
    '"1234"^^xsd:decimal',
  ]);
  const told = await imported(`${text}3;25/06/2020;;1.5\n`);
  expect([told.questions, told.values('birthDate')[0], told.values('weight')[0]]).toEqual([
    [],
    '"1990-02-01"^^xsd:date',
    '1.234',
  ]);
});

test('the sheet’s decimal comma makes 12.000 a whole number, and a debt is negative', async () => {
  const { values } = await imported('id;count;price\n1;12.000;(1,5)\n2;3;2,5-');
  expect([values('count'), values('price')]).toEqual([
    ['12000', '3'],
    ['-1.5', '-2.5'],
  ]);
});

test('codes keep their digits, and several values, languages and IRIs are recognised', async () => {
  const { added } = await imported(
    'id,Title (de),shelf,serial,tags,website\nA 1/2,Hafen,0042,12345678901234567890,sea; ships,https://a.example/',
  );
  expect(
    added.slice(2).map((line) => line.replace('<https://example.org/s/A%201%2F2> ', '').replace(':A%201%2F2 ', '')),
  ).toEqual([
    'schema:name "Hafen"@de',
    ':shelf "0042"',
    ':serial "12345678901234567890"',
    'schema:about "sea"',
    'schema:about "ships"',
    'schema:url <https://a.example/>',
  ]);
});

test('a repeated or missing key, and a day that never was, are listed and kept', async () => {
  const { notes, values } = await imported(
    'id,title,date\n1,A,2020-01-01\n2,B,2020-02-30\n3,C,1999\n4,D,\n1,E,\n,F,\n',
  );
  expect(notes).toEqual([
    'Row 3, column C: “2020-02-30” is kept as text. Not a valid xsd:date: that month has no day 30.',
    'Row 6, column A: Row 2 has the same key, so both describe one resource.',
    'Row 7, column A: The key is empty, so this row is known by its label.',
  ]);
  expect([values('name').length, values('dateCreated')[2]]).toEqual([6, '"1999"^^xsd:gYear']);
});

test.each([
  ['a parent’s name', 'term,broader\nWhales,Mammals\nMammals,Animals\nAnimals,'],
  ['a parent’s key', 'id,name,parent\nwhales,W,mammals\nmammals,M,animals\nanimals,A,'],
  ['staggered levels', 'Level 1,Level 2,Level 3\nAnimals\n,Mammals\n,,Whales'],
  ['whole paths', 'Level 1,Level 2,Level 3\nAnimals,Mammals,Whales'],
  ['indents', 'Term\nAnimals\n  Mammals\n    Whales'],
])('%s make a hierarchy of concepts', async (_, text) => {
  const result = await imported(text);
  expect(broader(result).sort()).toEqual([':mammals < :animals', ':whales < :mammals']);
  expect([result.values('#type'), result.values('prefLabel').length]).toEqual([Array(3).fill('skos:Concept'), 3]);
});

test('two levels of one name under different parents stay apart', async () => {
  expect(broader(await imported('Level 1,Level 2\nFish,Other\nBirds,Other'))).toEqual([
    ':other < :fish',
    ':other-2 < :birds',
  ]);
});

test('new rows follow the document’s type, IRIs, properties, language and links', async () => {
  const document = await openText(CATALOGUE);
  const { added, removed } = await imported('no,title,artist,made\n3,Reeds,ann,1905\n4,Mill,Cy,', { document });
  expect(removed).toEqual([]);
  expect(added).toEqual([
    'ex:w3 rdf:type ex:Work',
    'ex:w3 dcterms:identifier "3"',
    'ex:w3 dcterms:title "Reeds"@en',
    'ex:w3 dcterms:creator ex:ann',
    'ex:w3 ex:made "1905"^^xsd:gYear',
    'ex:w4 rdf:type ex:Work',
    'ex:w4 dcterms:identifier "4"',
    'ex:w4 dcterms:title "Mill"@en',
    'ex:w4 dcterms:creator ex:cy',
    'ex:cy rdf:type foaf:Person',
    'ex:cy foaf:name "Cy"',
  ]);
});

test('rows that the document has are recognised under any headers, and an empty cell removes nothing unasked', async () => {
  const document = await openText(CATALOGUE);
  const text = 'no,Bezeichnung,Urheber,Entstanden\n1,Harbour,Ann,1901\n2,Dunes at dusk,,\n';
  expect(await imported(text, { document })).toMatchObject({
    added: ['ex:w2 dcterms:title "Dunes at dusk"@en'],
    removed: ['ex:w2 dcterms:title "Dunes"@en'],
  });
  expect((await imported(text, { document, emptyCells: true })).removed).toContain('ex:w2 dcterms:creator ex:bo');
});

test('a name that two resources have is listed, and linked to neither', async () => {
  const document = await openText(`${CATALOGUE} ex:bo2 a foaf:Person; foaf:name "Bo".`);
  const { values, notes } = await imported('no,title,artist\n3,Reeds,Bo', { document });
  expect([values('creator'), notes]).toEqual([
    ['"Bo"'],
    [expect.stringContaining('Row 2, column C: 2 resources are called “Bo”')],
  ]);
});

test('a sheet with no key, imported twice, adds nothing the second time', async () => {
  const text = 'title,year\nUntitled,1901\nUntitled,1902\nMill,1903';
  const document = await openText('');
  document.commit((await imported(text, { document })).change);
  expect(document.graph.size).toBe(9);
  expect(await imported(text, { document })).toMatchObject({ added: [], removed: [] });
});

test.each([
  ['{', 'not JSON'],
  ['{"a": 1}', 'not a mapping'],
  [
    '{"quadrilleMapping": 1, "columns": [{"header": "a", "as": "text", "predicate": "a b"}]}',
    'columns › 0 › predicate',
  ],
])('the mapping %s is refused', (text, message) => {
  expect(() => readMapping(text)).toThrow(message);
});
