import fc from 'fast-check';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { escapeString } from '../../rdf/term-text.ts';
import { savedFile } from '../../save/save.ts';
import { exported, imported } from '../testing/sheets.ts';

const HEAD = `@prefix ex: <http://ex/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`;
const TERMS = `${HEAD}
ex:whales a skos:Concept ;
    skos:prefLabel "Whales"@en ,
        "Wale"@de ;
    skos:notation "007" ;
    ex:weight 1.50 ;
    ex:seen "2020-03-25"^^xsd:date ;
    skos:broader ex:mammals .

ex:mammals a skos:Concept ;
    skos:prefLabel "Mammals"@en ;
    skos:altLabel "=1+1"@en , "a | b"@en .

ex:fish a skos:Concept ;
    skos:prefLabel "Fish"@en .
`;
const set =
  (...cells) =>
  (rows, headers) => {
    for (const [row, header, text] of cells) rows[row][headers.indexOf(header)] = text;
  };
async function back(text, edit, options = {}, format = 'csv') {
  const document = await openText(text, 'test.trig');
  return imported(await exported(document, format, edit), { document, emptyCells: true, ...options });
}

test('a CSV has a row a resource, labels beside links, and no formula', async () => {
  expect((await (await exported(await openText(TERMS))).text()).split('\r\n').slice(0, 3)).toEqual([
    'IRI,rdf:type (IRI),skos:prefLabel (@en),skos:prefLabel (@de),skos:notation (text),weight <http://ex/weight> (xsd:decimal),seen <http://ex/seen> (xsd:date),skos:broader (IRI),skos:broader (label),skos:altLabel (@en)',
    'http://ex/whales,http://www.w3.org/2004/02/skos/core#Concept,Whales,Wale,007,1.50,2020-03-25,http://ex/mammals,Mammals,',
    'http://ex/mammals,http://www.w3.org/2004/02/skos/core#Concept,Mammals,,,,,,,"\'=1+1 | a \\| b"',
  ]);
});

test('another reader finds the same cells in the workbook', async () => {
  const rows = await readSheet(Buffer.from(await (await exported(await openText(TERMS), 'xlsx')).arrayBuffer()));
  expect([rows[1].slice(2, 7), rows[2].at(-1)]).toEqual([
    ['Whales', 'Wale', '007', '1.50', '2020-03-25'],
    '=1+1 | a \\| b',
  ]);
});

describe.each(['csv', 'tsv', 'xlsx'])('through %s', (format) => {
  test('any text comes back unchanged, into its document or a new one', async () => {
    const unit = fc.constantFrom(...`=+-@'"|\\ ;,\t\n\x01<&é7`, '_x0041_');
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.string({ unit, minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 4 }),
        async (texts) => {
          const document = await openText(
            `${HEAD} ex:a ex:q 1; ex:p ${texts.map((text) => `"${escapeString(text)}"`)}.`,
          );
          const file = await exported(document, format);
          expect(await imported(file, { document, emptyCells: true })).toMatchObject({
            added: [],
            removed: [],
            notes: [],
          });
          expect((await imported(file)).change.added.slice(1).map(({ object }) => object.value)).toEqual(texts);
        },
      ),
      { seed: 16, numRuns: 25 },
    );
  });

  test('two changed cells give a two-line diff', async () => {
    const document = await openText(TERMS);
    const file = await exported(
      document,
      format,
      set([0, 'skos:prefLabel (@de)', 'Walfische'], [0, 'skos:broader (IRI)', 'ex:fish']),
    );
    document.commit((await imported(file, { document, emptyCells: true })).change);
    const saved = await (await savedFile(document, {}, {})).bytes.text();
    expect(saved).toBe(TERMS.replace('"Wale"', '"Walfische"').replace('broader ex:mammals', 'broader ex:fish'));
  });
});

test('what a spreadsheet program respells is no change', async () => {
  const edit = set(
    [0, 'skos:notation (text)', '7'],
    [0, 'weight <http://ex/weight> (xsd:decimal)', '1,5'],
    [0, 'seen <http://ex/seen> (xsd:date)', '3/25/2020'],
  );
  expect(await back(TERMS, edit)).toMatchObject({
    added: [],
    removed: [],
    notes: ['Row 2, column E: “7” looks like 007 with digits lost, so that is kept.'],
  });
});

test('missing rows and columns are left alone, unless their removal is asked for', async () => {
  const edit = (rows, headers) => {
    rows.pop();
    for (const row of [headers, ...rows]) row.splice(3, 1);
  };
  expect((await back(TERMS, edit)).removed).toEqual([]);
  expect((await back(TERMS, edit, { otherColumns: true })).removed).toEqual(['ex:whales skos:prefLabel "Wale"@de']);
  expect((await back(TERMS, edit, { otherRows: true })).removed).toEqual([
    'ex:fish rdf:type skos:Concept',
    'ex:fish skos:prefLabel "Fish"@en',
  ]);
});

test('a label links only where the IRI beside it is empty', async () => {
  const label = [0, 'skos:broader (label)', 'Fish'];
  expect(await back(TERMS, set(label))).toMatchObject({
    added: [],
    notes: [expect.stringContaining('Row 2, column I: “Fish” is left out')],
  });
  expect(await back(TERMS, set(label, [0, 'skos:broader (IRI)', '']))).toMatchObject({
    added: ['ex:whales skos:broader ex:fish'],
    removed: ['ex:whales skos:broader ex:mammals'],
  });
  expect(await back(TERMS, set([0, 'skos:broader (IRI)', '']))).toMatchObject({
    added: [],
    removed: ['ex:whales skos:broader ex:mammals'],
  });
});

test('a row without an IRI is a new resource, named as the others are', async () => {
  const { added } = await back(TERMS, (rows) => rows.push(['', 'skos:Concept', 'Sea birds']));
  expect(added).toEqual(['ex:sea-birds rdf:type skos:Concept', 'ex:sea-birds skos:prefLabel "Sea birds"@en']);
});

test('values that overflow a cell of Excel’s go on in another column', async () => {
  const text = `${HEAD} ex:a skos:note ${['a', 'b', 'c'].map((letter) => `"${letter.repeat(15_000)}"`)}.`;
  expect(await back(text, undefined, {}, 'xlsx')).toMatchObject({ added: [], removed: [] });
  expect((await imported(await exported(await openText(text), 'xlsx'))).added).toHaveLength(3);
});

test('a changed value stays in its named graph', async () => {
  const { change } = await back(`${HEAD} ex:g { ex:a skos:note "old" }`, set([0, 'skos:note (text)', 'new | more']));
  expect(change.added.map(({ graph }) => graph.value)).toEqual(['http://ex/g', 'http://ex/g']);
});

test('blank nodes are found by structure once their labels have shifted', async () => {
  const sizes = 'ex:a ex:size [ ex:unit "cm"; skos:note "wide" ], [ ex:unit "in"; skos:note "high" ]; ex:list (1 2).';
  const file = await exported(await openText(HEAD + sizes), 'csv', (rows, headers) => {
    const at = headers.indexOf('skos:note (text)');
    rows.find((row) => row[at] === 'high')[at] = 'tall';
  });
  const document = await openText(`${HEAD} ex:first ex:size [ ex:unit "m" ]. ${sizes}`);
  const { added, removed } = await imported(file, { document, emptyCells: true });
  expect(removed).toEqual([expect.stringContaining('"high"')]);
  expect(added).toEqual([removed[0].replace('high', 'tall')]);
});
