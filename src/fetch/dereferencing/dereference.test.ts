import { describe, expect, it } from 'vitest';
import { downloadRdf, loadContext } from '../../net/download.ts';
import { locate } from '../../net/known-addresses.ts';
import { send } from '../../net/testing/loopback.ts';
import { failure, serving } from '../../net/testing/serving.ts';
import { linesOf, withPrefixes } from '../testing/triples.ts';
import { dereference } from './dereference.ts';
import { pastedAddress } from './pasted-address.ts';

/** Serves `[type, body, status, headers]` by path. */
const site = (pages) =>
  serving((_, response, url) => {
    const [type, body, status = 200, headers] = pages[url.pathname] ?? ['text/plain', 'Not here', 404];
    send(response, status, type, body, headers);
  });
const turtle = (text) => ['text/turtle', withPrefixes(text)];
const seeOther = (Location) => ['text/plain', '', 303, { Location }];
const html = (head, body = '') => [
  'text/html',
  `<!doctype html><html><head><title>Page</title>${head}</head><body>${body}</body></html>`,
];
const described = async (url, path) =>
  linesOf((await dereference(url + path)).description).map((line) => line.replaceAll(url, ''));

describe('dereference', () => {
  it('negotiates for RDF with a header short enough to need no preflight', async () => {
    const { url, seen } = await site({ '/a': turtle('</a> :p 1.') });
    await dereference(`${url}/a`);
    expect(seen[0].headers.accept).toMatch(/^text\/turtle.{0,117}$/);
  });

  it('keeps the identifier apart from the address that it redirects to', async () => {
    const { url } = await site({ '/id/a': seeOther('/doc/a'), '/doc/a': turtle('<> :made 2020. </id/a> :p 1.') });
    const { iri, address, description, document } = await dereference(`${url}/id/a`);
    expect([iri, address]).toEqual([`${url}/id/a`, `${url}/doc/a`]);
    expect([description.length, document.quads.length]).toEqual([1, 2]);
  });

  it('takes a hash IRI’s own triples, its blank nodes and the labels of its links', async () => {
    const text = '<#a> :at _:x; :knows <#b>. _:x :in _:y. _:y :back _:x. <#b> rdfs:label "B"; :age 3. <#c> :p 1.';
    const { url } = await site({ '/v': turtle(text) });
    expect(await described(url, '/v#a')).toEqual([
      '</v#a> :at _:x',
      '</v#a> :knows </v#b>',
      '_:x :in _:y',
      '_:y :back _:x',
      '</v#b> rdfs:label "B"',
    ]);
  });

  it('finds a hash IRI that is relative to where the document has moved', async () => {
    const { url } = await site({ '/old': seeOther('/new'), '/new': turtle('<#a> :p 1.') });
    expect(await described(url, '/old#a')).toEqual(['</old#a> :p 1']);
  });

  it('finds the subject in another spelling, and keeps the publisher’s', async () => {
    const { url } = await site({ '/Z%C3%BCrich': turtle('</Zürich/> :p 1.') });
    expect(await described(url, '/Z%C3%BCrich')).toEqual(['</Zürich/> :p 1']);
  });

  it('finds a DOI under its other host, in any letter case and escaping', async () => {
    const { url } = await site({ '/a': turtle('<http://dx.doi.org/10.1000/a%281%29> :p 1.') });
    const { description } = await dereference('https://doi.org/10.1000/A(1)', { address: `${url}/a` });
    expect(linesOf(description)).toEqual(['<https://doi.org/10.1000/A(1)> :p 1']);
  });

  it.each([
    ['says so', { '/Q1.ttl': turtle('wd:Q1 owl:sameAs wd:Q2. wd:Q2 :p 1.') }],
    ['only redirects', { '/Q1.ttl': seeOther('/Q2.ttl'), '/Q2.ttl': turtle('wd:Q2 :p 1.') }],
  ])('follows a merge when the publisher %s', async (_, pages) => {
    const { url } = await site(pages);
    const old = 'http://www.wikidata.org/entity/Q1';
    const { replaces, description } = await dereference(old, { address: `${url}/Q1.ttl` });
    expect([replaces, linesOf(description)]).toEqual([old, ['wd:Q2 :p 1']]);
  });

  it('sees no merge in a resource that has facts of its own', async () => {
    const { url } = await site({ '/a': turtle('</a> owl:sameAs :b; :p 1. :b :p 2.') });
    expect(await described(url, '/a')).toEqual(['</a> owl:sameAs :b', '</a> :p 1']);
  });

  it('takes a document’s address to mean its topic', async () => {
    const { url } = await site({ '/card': turtle('<> foaf:primaryTopic :me. :me foaf:name "Me".') });
    expect(await described(url, '/card')).toEqual([':me foaf:name "Me"']);
  });

  it('gives no description when the document is about other things', async () => {
    const { url } = await site({ '/dump': turtle(':a :p 1. :b :p 2.') });
    expect(await described(url, '/dump')).toEqual([]);
  });

  it('names the one thing in a page’s JSON-LD by the page’s address', async () => {
    const json = '{"@context":"https://schema.org","@type":"Book","name":"Typee"}';
    const { url } = await site({ '/book': html(`<script type="application/ld+json">${json}</script>`) });
    expect((await described(url, '/book')).sort()).toEqual([
      '</book> rdf:type schema:Book',
      '</book> schema:name "Typee"',
    ]);
  });

  it('reads RDFa', async () => {
    const body = '<p about="#me" property="http://xmlns.com/foaf/0.1/name">Me</p>';
    const { url } = await site({ '/page': html('', body) });
    expect(await described(url, '/page#me')).toEqual(['</page#me> foaf:name "Me"']);
  });

  it.each([
    ['an element', html('<link href=\'/a.ttl\' rel=alternate type="text/turtle">')],
    ['a header', [...html(''), 200, { Link: '</x.css>; rel=preload, </a.ttl>; rel="alternate"; type="text/turtle"' }]],
  ])('follows a page’s link to its data in %s', async (_, page) => {
    const { url } = await site({ '/a': page, '/a.ttl': turtle('</a> :p 1.') });
    expect(await described(url, '/a')).toEqual(['</a> :p 1']);
  });

  it.each([
    ['an error page', html('', 'Down for repair'), 'bad-reply'],
    ['an error page sent as Turtle', ['text/turtle', html('')[1]], 'bad-reply'],
    ['an error in JSON', ['application/json', '{"error": "quota"}'], 'bad-reply'],
    ['an error in plain text', ['text/turtle', 'Service temporarily unavailable'], 'bad-reply'],
    ['nothing', ['text/turtle', ''], 'bad-reply'],
    ['Turtle that stops short', turtle(':a :p 1. :a :q "tw'), 'cut-off'],
  ])('refuses %s under status 200', async (_, page, code) => {
    const { url } = await site({ '/a': page });
    expect((await failure(dereference(`${url}/a`))).details.code).toBe(code);
  });
});

describe('locate', () => {
  it.each([
    [
      'https://www.wikidata.org/wiki/Q42',
      'http://www.wikidata.org/entity/Q42',
      'https://www.wikidata.org/wiki/Special:EntityData/Q42.ttl?flavor=simple',
    ],
    [
      'https://dbpedia.org/page/Moby-Dick',
      'http://dbpedia.org/resource/Moby-Dick',
      'https://dbpedia.org/data/Moby-Dick.ttl',
    ],
    [
      'https://www.geonames.org/2657896/zuerich.html',
      'https://sws.geonames.org/2657896/',
      'https://sws.geonames.org/2657896/about.rdf',
    ],
    ...['page/Z%C3%BCrich', 'resource/Zürich'].map((path) => [
      `https://dbpedia.org/${path}`,
      'http://dbpedia.org/resource/Zürich',
      'https://dbpedia.org/data/Zürich.ttl',
    ]),
    [
      'https://dbpedia.org/page/Who%3F_%28band%29',
      'http://dbpedia.org/resource/Who%3F_(band)',
      'https://dbpedia.org/data/Who%3F_(band).ttl',
    ],
    [
      'https://id.loc.gov/authorities/subjects/sh85118553.html',
      'http://id.loc.gov/authorities/subjects/sh85118553',
      'https://id.loc.gov/authorities/subjects/sh85118553.rdf',
    ],
    [
      'https://vocab.getty.edu/page/aat/300265560',
      'http://vocab.getty.edu/aat/300265560',
      'https://vocab.getty.edu/aat/300265560.ttl',
    ],
    ['http://dx.doi.org/10.1000/A', 'http://dx.doi.org/10.1000/A', 'https://doi.org/10.1000/A'],
    ['http://d-nb.info/gnd/118580604', 'https://d-nb.info/gnd/118580604', 'https://lobid.org/gnd/118580604.ttl'],
  ])('knows the identifier and the address behind %s', (given, iri, address) => {
    expect(locate(given)).toEqual({ iri, address });
  });
});

it('takes keywords for an address only when that is all they are', () => {
  expect([' <http://a/b> ', 'HTTPS://a/b|c', 'http://a/b c', 'foaf:name'].map(pastedAddress)).toEqual([
    'http://a/b',
    'HTTPS://a/b%7Cc',
    undefined,
    undefined,
  ]);
});

it('downloads a file under its decoded name, with its final address as the base', async () => {
  const { url } = await site({ '/a': seeOther('/b%C3%BCcher+1.ttl'), '/b%C3%BCcher+1.ttl': turtle('') });
  expect(await downloadRdf(`${url}/a`)).toMatchObject({ name: 'bücher+1.ttl', base: `${url}/b%C3%BCcher+1.ttl` });
});

it('finds a JSON-LD context behind a web page’s Link header', async () => {
  const headers = { Link: '</c.jsonld>; rel="alternate"; type="application/ld+json"' };
  const { url } = await site({
    '/': [...html(''), 200, headers],
    '/c.jsonld': ['application/ld+json', '{"@context":{}}'],
  });
  expect(await loadContext(url)).toEqual({ '@context': {} });
});
