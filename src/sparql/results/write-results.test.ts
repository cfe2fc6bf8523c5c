import { expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { termKey } from '../../rdf/terms.ts';
import { ResultTable } from './result-table.ts';
import { writeResults } from './write-results.ts';

async function written(objects, format) {
  const { graph } = await openText(`@prefix : <http://e/> . _:a :p ${objects} .`);
  const table = new ResultTable(['s', 'o', 'none']);
  for (const { subject, object } of graph.quads()) table.add([termKey(subject), termKey(object), undefined]);
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(await (await writeResults(table, format)).arrayBuffer());
}

const MIXED = ':b, "say \\"hi\\",\\n\\tthen"@en-GB, 1.50, <<( :a :b "c" )>>';

test('CSV has bare values, quoted where they must be', async () => {
  expect(await written(MIXED, 'csv')).toBe(
    's,o,none\r\n_:a,http://e/b,\r\n_:a,"say ""hi"",\n\tthen",\r\n_:a,1.50,\r\n_:a,"<<( <http://e/a> <http://e/b> ""c"" )>>",\r\n',
  );
});

test('TSV has whole terms, one row a line', async () => {
  expect(await written(MIXED, 'tsv')).toBe(
    '?s\t?o\t?none\n_:a\t<http://e/b>\t\n_:a\t"say \\"hi\\",\\n\\tthen"@en-GB\t\n_:a\t1.50\t\n_:a\t<<( <http://e/a> <http://e/b> "c" )>>\t\n',
  );
});

test('JSON has each term’s type, and leaves out what is unbound', async () => {
  const { head, results } = JSON.parse(await written('"x"@ar--rtl, 1, <<( :a :b "c" )>>', 'json'));
  const uri = (name) => ({ type: 'uri', value: `http://e/${name}` });
  expect(head).toEqual({ vars: ['s', 'o', 'none'] });
  expect(results.bindings).toEqual(
    [
      { type: 'literal', value: 'x', 'xml:lang': 'ar', 'its:dir': 'rtl' },
      { type: 'literal', value: '1', datatype: 'http://www.w3.org/2001/XMLSchema#integer' },
      { type: 'triple', value: { subject: uri('a'), predicate: uri('b'), object: { type: 'literal', value: 'c' } } },
    ].map((o) => ({ s: { type: 'bnode', value: 'a' }, o })),
  );
});

test.each([
  ['"=1+1"', `"'=1+1"`],
  ['"+A1"', `"'+A1"`],
  ['"-2+3"', `"'-2+3"`],
  ['"@SUM(A1)"', `"'@SUM(A1)"`],
  ['"  =1"', `"'  =1"`],
  ['"\\tx"', `"'\tx"`],
  ['"＝1"', `"'＝1"`],
  ['"a;=1"', `"a;'=1"`],
  ['"=1"^^<http://www.w3.org/2001/XMLSchema#integer>', `"'=1"`],
  ['"-INF"^^<http://www.w3.org/2001/XMLSchema#double>', `"'-INF"`],
  ['-5', '-5'],
  ['"a-b"', '"a-b"'],
])('the spreadsheet CSV writes %s as %s', async (object, field) => {
  expect(await written(object, 'spreadsheet')).toBe(`\uFEFF"s","o","none"\r\n"_:a",${field},\r\n`);
});
