import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IdIndex, TermNumbering, tappedParser } from './n3-internals.ts';
import { factory, quadOf } from './terms.ts';

const iri = (name) => factory.namedNode(`x:${name}`);

describe('the numbering of terms', () => {
  it('counts up from the first id, and gives each term back', () => {
    const numbering = new TermNumbering(50);
    expect(numbering.find(iri('a'))).toBeUndefined();
    const terms = [iri('a'), factory.literal('b', 'en-US'), factory.namedNode('_c')];
    expect([...terms, iri('a')].map((term) => numbering.intern(term))).toEqual([50, 51, 52, 50]);
    expect([50, 51, 52].map((id) => numbering.spelling(id))).toEqual(['x:a', '"b"@en-US', '<_c>']);
    expect(terms.every((term, at) => numbering.term(50 + at).equals(term))).toBe(true);
    expect([numbering.limit, numbering.find(factory.defaultGraph())]).toEqual([53, 1]);
    expect(numbering.spelling(numbering.intern(quadOf(iri('a'), iri('a'), terms[1])))).toBe('.50.50.51');
  });
});

describe('the index', () => {
  function filled() {
    const numbering = new TermNumbering(10);
    const [a, b, p, q, g] = [...'abpqg'].map((name) => numbering.intern(iri(name)));
    const index = new IdIndex(numbering.newStore());
    index.add(a, p, b, 1);
    index.add(a, p, a, 1);
    index.add(b, q, b, 1);
    index.add(a, p, b, g);
    return { index, a, b, p, q, g };
  }

  it('lists each id once, in one graph or in all', () => {
    const { index, a, b, p, q, g } = filled();
    expect([index.objects(a, p), index.objects(a, p, g), index.objects(a, 0)]).toEqual([[a, b], [b], []]);
    expect([index.subjects(p, b), index.predicates(b), index.ids('osp', b)]).toEqual([[a], [q], [a, b]]);
    expect([index.has(a, p, a), index.has(a, p, a, g), index.has(a, p, a, 99)]).toEqual([true, false, false]);
  });

  it('counts in one graph, and sums over all', () => {
    const { index, a, p } = filled();
    expect([index.count('spo', a, p, 1), index.count('spo', a, p), index.count('pos')]).toEqual([2, 3, 3]);
  });

  it('matches every shape of pattern', () => {
    const { index, a, b, p, q } = filled();
    const quads = [
      [a, p, a, 1],
      [a, p, b, 1],
      [b, q, b, 1],
    ];
    for (let shape = 0; shape < 8; shape++) {
      const pattern = [a, p, b].map((id, at) => ((shape >> at) & 1 ? id : 0));
      const found = [];
      index.match(pattern[0], pattern[1], pattern[2], 1, found);
      expect(found).toEqual(quads.filter((quad) => pattern.every((id, at) => !id || id === quad[at])).flat());
    }
  });

  it('is the same data as the store, and forgets what empties', () => {
    const { index, a, b, p, q, g } = filled();
    expect([index.store.countQuads(iri('a'), null, null, null), index.graphs()]).toEqual([3, [1, g]]);
    index.remove(a, p, b, g);
    index.remove(b, q, b, 1);
    expect([index.graphs(), index.ids('spo'), index.count('pos')]).toEqual([[1], [a], 1]);
    index.add(b, p, a, g);
    expect(index.objects(b, p)).toEqual([a]);
  });
});

describe('an index that is loaded and built later', () => {
  const id = fc.integer({ min: 2, max: 4 });
  const quad = fc.tuple(id, id, id, fc.constantFrom(1, 5));
  const step = fc.tuple(fc.constantFrom('add', 'remove', 'match', 'ids', 'count', 'has'), quad, fc.nat(23));

  function take(index, [call, ids, shape]) {
    if (call === 'ids' || call === 'count')
      return index[call](['spo', 'pos', 'osp'][shape % 3], ...ids.slice(0, shape >> 3));
    if (call !== 'match') return [index[call](...ids), index.graphs()];
    const found = [];
    index.match(...ids.map((id, at) => (at === 3 || (shape >> at) & 1 ? id : 0)), found);
    return found;
  }

  function both(quads) {
    const [later, atOnce] = [new IdIndex(), new IdIndex()];
    later.load([0, 1, 2, 3].map((position) => Int32Array.from(quads, (ids) => ids[position])));
    for (const ids of quads) atOnce.add(...ids);
    return [later, atOnce];
  }
  const inside = ({ store }) => [store._graphs, store._graphCount, store.size];

  it('answers and alters as one that N3 filled, and ends as the same store', () => {
    fc.assert(
      fc.property(fc.uniqueArray(quad, { selector: String }), fc.array(step), (quads, steps) => {
        const [later, atOnce] = both(quads);
        for (const next of steps) expect(take(later, next)).toEqual(take(atOnce, next));
        expect(inside(later)).toEqual(inside(atOnce));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('gives a whole answer, and keeps an edit, in the middle of building a long level', () => {
    const [later, atOnce] = both(Array.from({ length: 1000 }, (_, at) => [2, 3, 4 + at, 1]));
    const left = later.buildSome();
    expect([left, later.count('spo', 2, 3)]).toEqual([1002, 1000]);
    later.buildSome();
    for (const index of [later, atOnce]) index.remove(2, 3, 1003, 1);
    expect(inside(later)).toEqual(inside(atOnce));
  });
});

describe('the tapped parser', () => {
  function parse(text) {
    const seen = { tokens: [], quads: [], prefixes: [] };
    tappedParser({}, false, {
      token(token, pass) {
        seen.tokens.push(token);
        pass(null, token);
      },
      quad: (quad) => seen.quads.push(quad.object.value),
      prefix: (...declared) => seen.prefixes.push(declared),
      fault(message, line, token) {
        throw new Error(`${message}|${line}|${token?.type}`);
      },
    }).write(text);
    return seen;
  }

  it('shows tokens with their places, and quads, before the write returns', () => {
    const { tokens, quads, prefixes } = parse('@prefix e: <x:> .\ne:s e:p """a\nb""" .\n');
    expect([quads, prefixes]).toEqual([['a\nb'], [['e', 'x:']]]);
    expect(tokens[5]).toMatchObject({ type: 'prefixed', prefix: 'e', value: 'p', line: 2, start: 4, end: 7 });
    expect(tokens[6]).toMatchObject({ type: 'literal', line: 2, endLine: 3, tripleQuoted: true });
  });

  it('gives the line of a fault, and its token if there is one', () => {
    expect(() => parse('\n<x:s> <x:p> ; .\n')).toThrow(/^Expected entity but got ;\|2\|;$/);
    expect(() => parse('\n\n<x:s> <x:p> `a` .\n')).toThrow(/\|3\|undefined$/);
  });
});
