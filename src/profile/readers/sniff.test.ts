import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportProfile } from '../exported.ts';
import { profileOf, read, recorded } from '../testing/samples.ts';
import { PROFILE_FORMATS } from './all-formats.ts';
import { hasLineOf, mayBeProfile } from './sniff.ts';

const RECORDED = readdirSync(new URL('../formats/fixtures', import.meta.url));

test.each(RECORDED)('%s is noticed when dropped, belongs to one format, and survives export', (name) => {
  const text = recorded(name);
  const takers = PROFILE_FORMATS.filter(
    (format) => hasLineOf(format, text) || (name.endsWith('.json') && format.readJson?.(JSON.parse(text))),
  );
  expect([mayBeProfile(text), takers.length]).toEqual([true, 1]);
  expect(profileOf(exportProfile(profileOf(text)))).toEqual(profileOf(text));
});

test.each(RECORDED)('RDF that quotes %s is not claimed', (name) => {
  const text = recorded(name);
  const documents = [
    `<x:s> <x:p> """\n${text}""" .`,
    `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description><r:value><![CDATA[\n${text}`,
    JSON.stringify({ '@id': 'x:s', 'x:p': text }, null, 2),
    `${text.replace(/^/gm, '# ')}\n<x:s> <x:p> 1 .`,
  ];
  expect(documents.filter((document) => mayBeProfile(document, true))).toEqual([]);
});

test.each([
  ['Apache Jena', '(prefix ((: <x:>))\n  (project (?s)\n    (bgp (triple ?s :p ?o))))'],
  ['Blazegraph', 'com.bigdata.bop.solutions.ProjectionOp[3](PipelineJoin[2])[ BOp.bopId=3 ]'],
  ['Stardog', 'prefix : <x:>\n\nProjection(?s) [#12]\n`─ Scan[POSC](?s, :p, ?o) [#12]'],
  ['Amazon Neptune', '║ ID │ Out #1 │ Name │\n║ 0  │ 1      │ SolutionInjection │'],
  ['GraphDB', 'SELECT ?s\n{\n  { # ----- Begin optimization group 1 -----\n ?s ?p ?o . # Collection size: 9.0\n } }'],
  ['Comunica, in its parsed', '{"type": "project", "input": {"type": "bgp"}}'],
  ['PostgreSQL (SQL)', ' QUERY PLAN\n------\n Seq Scan on books  (cost=0.00..9.00 rows=600 width=4)'],
  ['PostgreSQL (SQL)', '[{"Plan": {"Node Type": "Seq Scan"}}]'],
  ['MySQL', '-> Table scan on books  (cost=61 rows=600)'],
  ['MySQL', '{"query_block": {"select_id": 1}}'],
  ['SQLite', 'QUERY PLAN\n`--SCAN books'],
  ['Oracle', 'Plan hash value: 12'],
  ['SQL Server', '<ShowPlanXML Version="1.5">'],
  ['MongoDB', '{"queryPlanner": {}}'],
  ['Neo4j', '| +ProduceResults | 600 |'],
  ['Solr', '{"debug": {"parsedquery": "title:whale"}}'],
])('a plan from %s is named as one that cannot be read', (name, text) => {
  expect(mayBeProfile(text)).toBe(true);
  expect(() => read(text)).toThrow(`This is a plan from ${name}`);
});
