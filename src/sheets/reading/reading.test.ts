import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { holdsCells, looksLikeRange } from '../formats.ts';
import { imported } from '../testing/sheets.ts';
import { readSheets } from './read-sheets.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const CLEAN = 'id,title,price,date\n007,"Café, at night",1234.5,2020-03-25\n12,"Two\nlines",0.25,2020-04-03\n';

test('a clean file gives these triples', async () => {
  expect((await imported(CLEAN)).added.slice(0, 5)).toEqual([
    ':007 rdf:type schema:Thing',
    ':007 schema:identifier "007"',
    ':007 schema:name "Café, at night"',
    ':007 :price 1234.5',
    ':007 schema:dateCreated "2020-03-25"^^xsd:date',
  ]);
});

test.each(
  Object.entries({
    'a byte-order mark and CRLF': `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`,
    'CR alone and no last line end': CLEAN.trim().replaceAll('\n', '\r'),
    'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
    'Windows-1252': Buffer.from(CLEAN, 'latin1'),
    'decomposed accents': CLEAN.normalize('NFD'),
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'a row of totals': `${CLEAN}Total,,1234.75,\n`,
    'day counts for dates': CLEAN.replace('2020-03-25', '43915').replace('2020-04-03', '43924'),
    'full-width digits': CLEAN.replace('0.25', '０．２５'),
    gzip: gzipSync(CLEAN),
    'German spelling': 'id;title;price;date\n007;Café, at night;1.234,5;25.03.2020\n12;"Two\nlines";0,25;3.4.2020\n',
    'American spelling':
      'id\ttitle\tprice\tdate\n="007"\tCafé, at night\t1,234.5\t3/25/2020\n12\t"Two\nlines"\t.25\tApril 3, 2020\n',
    'a delimiter line':
      'sep=|\nid|title|price|date\n007|Café, at night|1234.5|2020-03-25\n12|"Two\nlines"|0.25|2020-04-03',
    'spaces after commas':
      'id, title, price, date\n007, "Café, at night", 1234.5, 2020-03-25\n12, "Two\nlines", 0.25, 2020-04-03\n',
    'a title, and empty rows and columns':
      'Works; all of them\n\n,id,title,,price,date,\n,007,"Café, at night",,1234.5,2020-03-25,\n,,,\n,12,"Two\nlines",,0.25,2020-04-03\n',
  }),
)('%s gives the same', async (_, content) => {
  expect((await imported(content)).added).toEqual((await imported(CLEAN)).added);
});

test('rows stay whole across the slices that they are read in', async () => {
  const rows = Array.from({ length: 4001 }, (_, at) => [`${at}`, `a\n"${at}"`]);
  const text = rows.map(([id, title]) => `${id},"${title.replaceAll('"', '""')}"`).join('\n');
  expect((await readSheets(new Blob([text]))).sheets[0].rows.slice(0, 4001)).toEqual(rows);
});

test('a workbook from openpyxl keeps its zeros, dates and merged cells, and lists its bad cells', async () => {
  const { values, notes, notices, mapping } = await imported(fixture('openpyxl.xlsx'));
  expect(mapping.sheet).toBe('Loans');
  expect(values('identifier')).toEqual(['"00007"', '"00012"', '"00130"']);
  expect(values('dateCreated')).toEqual(['"1988-09-16"^^xsd:date', '"2020-03-04"^^xsd:date', '"soon"']);
  expect([values('value'), values('room'), values('insured')]).toEqual([
    ['1.234', '0.3'],
    ['"East"', '"East"', '"West"'],
    ['true', 'false', 'true'],
  ]);
  expect(notices).toEqual(['What stands above the header in row 3 is left out: “Loans register”.']);
  expect(notes).toEqual([
    'Row 7, column C: It shows the error #N/A, so it has no value to import.',
    'Row 7, column E: “soon” is kept as text. Not a valid xsd:date, which looks like 1851-10-18.',
    'Row 7, column F: Its formula has no saved result. Open the workbook and save it again.',
  ]);
});

test('a workbook’s indents draw a hierarchy', async () => {
  const { added } = await imported(fixture('openpyxl.xlsx'), { settings: { sheet: 'Terms' } });
  expect(added.filter((line) => line.includes('broader'))).toEqual([
    ':mammals skos:broader :animals',
    ':whales skos:broader :mammals',
    ':birds skos:broader :animals',
  ]);
});

test('a workbook from XlsxWriter gives rich text, dates since 1904 and a formula’s result', async () => {
  const { sheets } = await readSheets(new Blob([fixture('xlsxwriter-1904.xlsx')]));
  expect(sheets[0].rows[1]).toEqual([
    'The Pequod log',
    '2021-12-31T09:30:00',
    '07:05:00',
    42,
    9780142437247,
    'a\x01 _x0041_',
  ]);
});

function workbookWith(xml) {
  return zipSync({ ...unzipSync(fixture('openpyxl.xlsx')), 'xl/worksheets/sheet1.xml': strToU8(xml) }, { level: 0 });
}

test('a cell is read alike in any spelling, and not at all inside a comment', async () => {
  const row = (n, cell) => `<row r="${n}">${cell}</row>`;
  const cells = ['<c r="A2"><v>7</v></c>', "<c  r='A3' ><v>&#56;</v></c>", '<c r="A4" t="str"><v>a&amp;b</v></c>'];
  const rows = row(1, '<c r="A1" t="str"><v>title</v></c>') + cells.map((cell, at) => row(at + 2, cell)).join('');
  for (const comment of ['', `<!-- ${row(5, '<c r="B5"><v>9</v></c>')} -->`]) {
    const { sheets } = await readSheets(new Blob([workbookWith(`<a>${rows}${comment}</a>`)]));
    expect(sheets[0].rows).toEqual([['title'], [7], [8], ['a&b']]);
  }
});

function claiming(size) {
  const bytes = Buffer.from(workbookWith(`<a>${' '.repeat(1000)}</a>`));
  bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
  return bytes;
}

test.each([
  ['an open quotation', () => 'a,b\n1,2\n3,"four\n5,6\n', 'In row 3, a quotation mark is never closed.'],
  ['an empty file', () => ',,\n\n', 'The sheet is empty.'],
  ['an .xls file', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old Excel file'],
  ['an .ods file', () => zipSync({ 'content.xml': strToU8('<a/>') }), 'OpenDocument'],
  ['a cut-off workbook', () => fixture('openpyxl.xlsx').subarray(0, 3000), 'damaged or cut off'],
  ['broken XML', () => workbookWith('<a><b></a>'), 'damaged or cut off'],
  ['a zip bomb', () => claiming(33_000_000), '200 times its size'],
  ['a workbook too large to unpack', () => claiming(401_000_000), '400 MB unpacked'],
  ['a part that outgrows its stated size', () => claiming(100), 'damaged or cut off'],
  [
    'cells far to the right',
    () => workbookWith(`<a>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(700)}</a>`),
    '10,000,000 cells',
  ],
])('%s is refused', async (_, content, message) => {
  await expect(imported(content())).rejects.toThrow(message);
});

test.each([
  ['title\tyear\nHarbour\t1901', true],
  ['IRI\tskos:prefLabel (@en)\nhttp://ex/a\tWhales', true],
  ['ex:a\tex:p\tone\nex:a\tex:p\ttwo', false],
  ['<a>\t<b>\t<c> .\n<a>\t<b>\t<d> .', false],
  ['PREFIX\tex: <http://ex/>\nex:a\ta ex:B .', false],
])('%j is a range of cells: %s', (text, expected) => {
  expect(looksLikeRange(text)).toBe(expected);
});

test('Excel’s “Unicode text” is taken for a sheet', async () => {
  expect(await holdsCells(new Blob([Buffer.from('\uFEFFtitle\tyear\r\nHarbour\t1901', 'utf16le')]))).toBe(true);
});
