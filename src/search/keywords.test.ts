import { describe, expect, test } from 'vitest';
import { indexOf } from './testing/sample.ts';

const { find } = await indexOf();
const finds = (search) => async (query, names) => expect(await search(query)).toEqual(names.split(' ').filter(Boolean));

describe('the keyword language', () => {
  test.each([
    ['herman melville', 'b1 b2 p1 p2'],
    ['whale OR mutiny', 'b1 b2'],
    ['whale || mutiny', 'b1 b2'],
    ['storm AND whale', 'b1'],
    ['storm NOT whale', 'b2'],
    ['storm -whale', 'b2'],
    ['storm !whale', 'b2'],
    ['+whale OR mutiny', 'b1'],
    ['storm OR letters OR NOT whale', 'b2 b3'],
    ['NOT melville', '2657896 c1 c3'],
    ['(whale OR mutiny) drama', 'b2'],
    ['whale AND drama OR letters', 'b3'],
    ['"herman melville"', 'b1 p1'],
    ['“herman melville”', 'b1 p1'],
    ['"sea storm"', ''],
    ['"moby whale"~2', ''],
    ['"moby whale"~3', 'b1'],
    ['"dick moby"~1', ''],
    ['"dick moby"~2', 'b1'],
    ['"sea sea"~5', ''],
    ['ganse*', 'b3'],
    ['m?by', 'b1'],
    ['*voort', 'b3'],
    ['mutny~', 'b2'],
    ['mtuiny~1', 'b2'],
    ['mtuny~1', ''],
    ['mutny~0.8', 'b2'],
    ['zurich', '2657896'],
    ['ZU\u0308RICH', '2657896'],
    ['place', 'p1'],
    ['birthplace', 'p1'],
    ['京都', 'c3'],
    ['都京', ''],
    ['york', 'c1 p1'],
    ['9.5', 'b1'],
    ['ex:p1', 'b1 p1'],
    ['http://example.org/p1', 'b1 p1'],
    ['(http://example.org/p1)', 'b1 p1'],
    ['& ;', ''],
  ])('%s finds [%s]', finds(find));
});

describe('twigs', () => {
  test.each([
    ['genre : drama', 'b2'],
    ['genre:drama', 'b2'],
    ['genre: drama', 'b2'],
    ['drama : genre', ''],
    ['name : (herman AND melville)', 'p1'],
    ['name : herman AND melville', 'p1'],
    ['name:herman AND melville', 'p1'],
    ['name : herman melville', 'p1'],
    ['name : herman -melville', 'p2'],
    ['foaf:name : melville', 'p1 p2'],
    ['foaf:name:melville', 'p1 p2'],
    ['<http://xmlns.com/foaf/0.1/name> : wouk', 'p2'],
    ['ex:name : wouk', ''],
    ['foaf:* : wouk', 'p2'],
    ['birthPlace : york', 'p1'],
    ['author : ex:p2', 'b2'],
    ['author : wouk', 'b2'],
    ['keywords : [ sea , storm ]', 'b1'],
    ['keywords : [ sea OR storm , sea ]', 'b1'],
    ['keywords : (sea storm)', 'b2'],
    ['author : { name : melville , born : 1823 }', 'b3'],
    ['author : { name : melville , born : 1791 }', ''],
    ['author : { name : melville , born : 1819 }', 'b1'],
    ['author : { name : melville , -born : 1819 }', 'b2 b3'],
    ['author : [ { name : allan } , { name : maria } ]', 'b3'],
    ['author : { place : { label : york } }', 'b1'],
    ['{ genre : drama , year : 1951 }', 'b2'],
    ['{ name : melville , born : 1823 }', 'b3'],
    ['{ name : melville , born : 1791 }', ''],
    ['{ name : melville }', 'b3 p1 p2'],
    ['* : [ genre : drama , year : 1951 ]', 'b2'],
    ['* : drama', 'b2'],
    ['genre : *', 'b1 b2'],
    ['author : * : * : maria', 'b3'],
    ['author : * : * : york', 'b1'],
    ['author : herman AND melville : place', 'b1'],
    ['author : (herman AND melville) : place', 'b1'],
    ['(genre : drama) AND (year : 1951)', 'b2'],
    ['(genre : drama) AND (year : 1851)', ''],
    ['genre:drama AND year:1951', 'b2'],
    ['genre:drama OR year:1851', 'b1 b2'],
    ['genre : drama year : 1951', 'b2'],
    ['storm genre:drama', 'b2'],
    ['storm -genre : drama', 'b1'],
  ])('%s finds [%s]', finds(find));

  test('the nested example of the SIREn syntax needs each of its branches', async () => {
    const tree = (g) => `ex:a [ ex:z "b" ; ex:a [ ex:b ex:c ], [ ex:e "a" ], "${g}" ]`;
    const nested = await indexOf(`ex:yes ${tree('g')} . ex:no ${tree('h')} . ex:c ex:d 1 .`);
    expect(await nested.find('a : { * : b , a : [ { b : c : d } , { e : a }, g ] }')).toEqual(['yes']);
  });
});

describe('ranges', () => {
  test.each([
    ['year : int([1851 TO 1900])', 'b1 b3'],
    ['year : int( [ 1851 TO 1900 ] )', 'b1 b3'],
    ['year : int({1851 TO 1951})', 'b3'],
    ['year : [1851 TO 1900}', 'b1'],
    ['year:[900 TO 1899]', 'b1'],
    ['year : xsd:int([1900 TO *])', 'b2 b3'],
    ['year : int(1851 OR 1951)', 'b1 b2'],
    ['price : double([9.5 TO 11.99])', 'b1'],
    ['price : int([1 TO 20])', 'b2'],
    ['low : [-30 TO -20]', 'c1'],
    ['low : -26', 'c1'],
    ['born : date([1800-01-01 TO *])', 'p1 p2'],
    ['born : date([* TO 1819])', 'p1'],
    ['born : date({1819 TO *])', 'p2'],
    ['born : date(1819-08)', 'p1'],
    ['born : [1819-08-02 TO 2000]', 'p2'],
    ['born : [1900 TO 1920]', 'p2'],
    ['genre : [a TO b]', 'b1'],
    ['year:>1900', 'b2'],
    ['year:>=1900', 'b2 b3'],
    ['year : < 1900', 'b1'],
    ['ex:year:<=1900', 'b1 b3'],
    ['year:(>1851 AND <1951)', 'b3'],
    ['year:>1851 AND year:<1951', 'b3'],
    ['price:>9.5', 'b2'],
    ['low:<-20', 'c1'],
    ['born:>1819', 'p2'],
    ['born:<1819-08-02', 'p1'],
    ['genre:>b', 'b2'],
    ['letters <1900', 'b3'],
  ])('%s finds [%s]', finds(find));
});

describe('ordinary text', () => {
  const titles = [
    'Moby-Dick',
    'C++',
    "O'Brien",
    'AC/DC',
    'R&B',
    'Help!',
    'What is art?',
    'Star Wars: A New Hope',
    '[title not known]',
    'Paris, Texas (1984)',
    'Tea - for two',
    'at 12:30',
    '12" single',
    'x < y',
    'either / or / both',
    'mail@host.net',
    'https://host.net/~me/a_(b)?q=1#top',
    'urn:isbn:0451450523',
  ];

  test.each(titles)('%s just searches', async (title) => {
    const { ranked } = await indexOf(
      titles.map((text, n) => `ex:t${n} rdfs:label ${JSON.stringify(text)} .`).join('\n'),
    );
    expect((await ranked(title))[0]).toBe(`t${titles.indexOf(title)}`);
  });
});

describe('while typing', () => {
  test.each([
    ['the wha', 'b1'],
    ['wha the', ''],
    ['wha ', ''],
    ['Moby-Di', 'b1'],
    ['genre : dra', 'b2'],
    ['storm -wha', 'b1 b2'],
  ])(
    '“%s” finds [%s]',
    finds((q) => find({ q, prefix: true })),
  );
});

describe('triple patterns', () => {
  const name = '<http://xmlns.com/foaf/0.1/name>';
  test.each([
    [`* ${name} "Herman Melville"`, 'p1'],
    [`* ${name} 'melville'`, 'b3 p1 p2'],
    [`* ${name} 'herm* AND NOT melvile~'`, 'p2'],
    [`<http://example.org/p2> ${name} *`, 'p2'],
    ['<http://example.org/p2> * *', 'p2'],
    ['* * <http://example.org/p1>', 'b1'],
    ['* * *', ''],
    ["* <label> 'Whale'", 'b1'],
    ['<http://example.org/b?> <http://example.org/gen*> *', 'b1 b2'],
    ['* <http://example.org/gnere~> *', 'b1 b2'],
    ["* <year> '[1850 TO 1900]'^^<http://www.w3.org/2001/XMLSchema#int>", 'b1 b3'],
    ['* * "1915"^^<http://example.org/other>', ''],
    ['* * "drama" OR * * "adventure" AND * * "whale"', 'b1'],
    ['* * "drama" || (* * "adventure" && * * "whale")', 'b1 b2'],
    ['* <genre> * NOT * * "drama"', 'b1'],
    ['* <genre> * - * * "drama"', 'b1'],
  ])(
    '%s finds [%s]',
    finds((nq) => find({ nq })),
  );
});
