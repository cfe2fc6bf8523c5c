const E = 'http://e/';
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const under = (terms, body) => ({ '@context': { '@version': 1.1, '@vocab': E, e: E, ...terms }, ...body });

/** One document for each feature of JSON-LD 1.1. */
export const JSONLD_SAMPLES = {
  'native values': under({}, { '@id': 'e:s', p: [1, -2.5, true, 'a', null, [3], { '@set': [4] }, { '@value': null }] }),
  'value objects': under(
    {},
    {
      p: [
        { '@value': 'a', '@language': 'en' },
        { '@value': '1', '@type': 'T' },
        { '@value': 5, '@type': `${XSD}double` },
      ],
    },
  ),
  coercion: under(
    { i: { '@type': '@id' }, v: { '@type': '@vocab' }, d: { '@type': `${XSD}date` }, T: 'e:Other' },
    { i: ['rel', 'e:x', '_:a', 5], v: ['T', 'U'], d: '2000-01-01' },
  ),
  languages: under(
    { '@language': 'en', n: { '@language': null }, f: { '@language': 'fr' } },
    { p: ['a', { '@value': 'b' }], n: 'c', f: 'd' },
  ),
  bases: under({ '@base': 'sub/' }, { '@id': '', p: [{ '@id': '../up' }, { '@id': '#f' }] }),
  aliases: under(
    { id: '@id', type: '@type', all: '@graph', v: '@value' },
    {
      all: [
        { id: 'e:a', type: ['T', '_:t'], p: { v: 1 } },
        { id: 'e:b', p: {} },
      ],
    },
  ),
  lists: under(
    { l: { '@container': '@list' } },
    { l: [1, [2, [], 3], { p: 4 }], m: [{ '@list': [] }, { '@list': 'one' }], n: { '@list': [{ '@list': [1] }] } },
  ),
  'named graphs': under(
    {},
    { '@id': 'e:g', p: 1, '@graph': [{ '@id': 'e:s', p: { '@list': [1] }, q: { '@graph': { p: 2 } } }] },
  ),
  'reverse properties': under(
    { r: { '@reverse': 'e:p', '@type': '@id' } },
    { '@id': 'e:s', r: 'e:a', '@reverse': { q: [{ '@id': 'e:b', p: 1 }], r: 'e:c' } },
  ),
  'language maps': under({ m: { '@container': '@language' } }, { m: { en: ['a', 'b', null], de: 'c', '@none': 'd' } }),
  'index maps': under(
    { m: { '@container': '@index' }, n: { '@container': '@index', '@index': 'key' } },
    { m: { a: 'x', b: [{ '@id': 'e:b' }] }, n: { k: { p: 1 }, '@none': { p: 2 } } },
  ),
  'id and type maps': under(
    { i: { '@container': '@id' }, t: { '@container': '@type' }, T: { '@context': { p: 'e:scoped' } } },
    { i: { 'e:a': { p: 1 }, '@none': { p: 2 } }, t: { T: { p: 3 }, U: 'e:b' } },
  ),
  'graph containers': under(
    {
      g: { '@container': '@graph' },
      gi: { '@container': ['@graph', '@id'] },
      gx: { '@container': ['@graph', '@index'] },
    },
    { g: [{ p: 1 }, { p: 2 }], gi: { 'e:g': { p: 3 }, 'e:h': { '@graph': { p: 5 } } }, gx: { k: { p: 4 } } },
  ),
  'nested and included entries': under(
    { meta: '@nest' },
    { '@id': 'e:s', meta: { p: 1, '@nest': [{ q: 2 }] }, '@included': [{ '@id': 'e:t', p: 3 }] },
  ),
  'JSON literals': under(
    { j: { '@type': '@json' } },
    { j: { b: [1.5, null], a: 'é' }, k: { '@value': [true], '@type': '@json' } },
  ),
  'property-scoped contexts': under(
    { s: { '@context': { '@vocab': 'http://f/', '@language': 'en' } } },
    { s: ['a', { p: { q: 'b' } }], p: 'c' },
  ),
  'type-scoped contexts': under(
    { T: { '@context': { p: 'e:scoped', '@base': 'http://t/' } } },
    { '@type': 'T', '@id': 's', p: [{ p: 1 }, { '@id': 'r' }] },
  ),
  'contexts inside': under(
    {},
    {
      p: [
        { '@context': { q: 'http://f/q' }, q: 1 },
        { '@context': null, 'x:q': 2, q: 3 },
        { '@context': { '@propagate': false, q: 'x:r' }, q: { q: 4 } },
      ],
    },
  ),
  'an array of documents': [under({}, { '@id': 'e:a', p: 1 }), { '@id': 'x:b', 'x:p': { '@id': '_:odd label' } }],
};
