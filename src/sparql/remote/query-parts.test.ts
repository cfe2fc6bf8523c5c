import { expect, test } from 'vitest';
import { partsOf, totalOrder } from './query-parts.ts';

test('takes every clause as it was typed, in any case, past comments and strings', () => {
  const query = `define input:inference "select" prefix : <x:> # from
    select distinct ?s (exists { ?s :order "}" } as ?limit) from :g from named <x:h>
    { ?s bif:contains "{" option (score ?n) { select ?s { } limit 3 } } # limit 9
    group by ?s having (count(*) > 1) order by desc(?limit) ?s offset 2 limit 5 values ?s { :a }`;
  expect(partsOf(query)).toEqual({
    prologue: 'define input:inference "select" prefix : <x:>\n',
    head: 'distinct ?s (exists { ?s :order "}" } as ?limit)',
    dataset: 'from :g from named <x:h> ',
    where: '{ ?s bif:contains "{" option (score ?n) { select ?s { } limit 3 } }',
    grouping: 'group by ?s having (count(*) > 1)',
    order: 'desc(?limit) ?s',
    limit: 5,
    offset: 2,
    values: 'values ?s { :a }',
    isRandom: false,
  });
});

test.each([
  ['CONSTRUCT { ?s :q ?o } { ?s :p ?o }', '{ ?s :q ?o }', '{ ?s :p ?o }'],
  ['CONSTRUCT{?s :q ?o}FROM :g WHERE{?s :p ?o}', '{?s :q ?o}', '{?s :p ?o}'],
  ['CONSTRUCT FROM :g WHERE { ?s :p ?o }', '{ ?s :p ?o }', '{ ?s :p ?o }'],
  ['DESCRIBE :a ?s { ?s :p ?o } ORDER BY EXISTS { ?s :q ?o }', ':a ?s', '{ ?s :p ?o }'],
  ['DESCRIBE :a', ':a', '{}'],
])('finds the head and the pattern of %s', (query, head, where) => {
  expect(partsOf(query)).toMatchObject({ head, where });
});

test('ties are settled by the columns that are not a key already', () => {
  const parts = partsOf('SELECT * {} ORDER BY desc( ?a ) $b STRLEN(STR(?c)) ASC(?d + 1)');
  expect(totalOrder(parts, '?a ?b ?c ?d ?e')).toBe(`${parts.order} ?c ?d ?e`);
});
