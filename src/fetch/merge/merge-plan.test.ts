import fc from 'fast-check';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { lineOf, linesOf, parse, withPrefixes } from '../testing/triples.ts';
import { changeOf, planMerge } from './merge-plan.ts';
import { reachedLines } from './ticks.ts';

const EX = 'http://example.org/';

async function plan(present, arriving, options = {}, facts = {}) {
  const document = await openText(withPrefixes(present), 'test.trig');
  const given = { quads: parse(arriving), subject: `${EX}a`, source: `${EX}source`, rooted: true, ...facts };
  const again = () => planMerge(given, { provenance: 'none', ...options }, document);
  const made = await again();
  const merge = (replace = false) => {
    document.commit(changeOf(made.lines, replace, 'Merge', document));
    return linesOf(document.graph.quads());
  };
  return { ...made, document, merge, again, marks: made.lines.map(({ quad, status }) => `${status} ${lineOf(quad)}`) };
}

describe('marks', () => {
  it('tells new, present and differing values apart', async () => {
    const { marks } = await plan(':a :p 1; :q 1.', ':a :p 1; :q 2; :r 3.');
    expect(marks).toEqual(['present :a :p 1', 'differs :a :q 2', 'new :a :r 3']);
  });

  it('sees no difference in a further class, another language, or a value beside one that is confirmed', async () => {
    const { lines } = await plan(':a a :C; :name "A"@de; :p 1.', ':a a :D; :name "B"@en; :p 1, 2.');
    expect(lines.map(({ status }) => status)).toEqual(['new', 'new', 'present', 'new']);
  });

  it('ignores the letter case of a language tag', async () => {
    expect((await plan(':a :p "x"@en-GB.', ':a :p "x"@en-gb.')).lines[0].status).toBe('present');
  });

  it('notices a triple that another graph holds', async () => {
    expect((await plan(':a :p 1.', ':a :p 1.', { provenance: 'graph' })).marks).toEqual(['elsewhere :a :p 1 :source']);
  });
});

describe('a merge', () => {
  it('puts the facts on the target and links it to the fetched subject', async () => {
    const { merge } = await plan(':t :p 1.', ':a :q :b. :b :back :a.', { target: `${EX}t`, provenance: 'source' });
    expect(merge()).toEqual([':t :p 1', ':t :q :b', ':t owl:sameAs :a', ':t dcterms:source :source', ':b :back :t']);
  });

  it('never says that the target is the same as itself', async () => {
    const { merge } = await plan(':t :p 1.', ':a owl:sameAs :t.', { target: `${EX}t` });
    expect(merge()).toEqual([':t :p 1', ':t owl:sameAs :a']);
  });

  it('goes into the graph that describes the subject', async () => {
    expect((await plan(':g { :a :p 1. }', ':a :q 2.')).merge()).toEqual([':a :p 1 :g', ':a :q 2 :g']);
  });

  it('removes differing values only when told to', async () => {
    expect((await plan(':a :p 1.', ':a :p 2.')).merge()).toEqual([':a :p 1', ':a :p 2']);
    expect((await plan(':a :p 1.', ':a :p 2.')).merge(true)).toEqual([':a :p 2']);
  });

  it('declares the well-known prefixes that it needs, in the same undo step', async () => {
    const { document, merge } = await plan('', ':a <http://www.w3.org/ns/prov#value> 1.');
    merge();
    expect(document.prefixes.prov).toBe('http://www.w3.org/ns/prov#');
    document.undo();
    expect([document.graph.size, document.prefixes.prov]).toEqual([0, undefined]);
  });
});

describe('blank nodes', () => {
  it('stay apart from the document’s, inside triple terms too', async () => {
    const { merge } = await plan('_:b :p 1. _:m1 :p 2.', ':a :q _:b; :r <<( _:b :p 3 )>>.');
    expect(merge().slice(2)).toEqual([':a :q _:m2', ':a :r <<( _:m2 :p 3 )>>']);
  });

  it('stay apart from a blank target with the same label', async () => {
    const { merge } = await plan('_:b :p 1.', ':a :q _:b.', { target: '_:b' });
    expect(merge()).toEqual(['_:b :p 1', '_:b :q _:m1', '_:b owl:sameAs :a']);
  });

  it('keep their labels when they are the document’s own', async () => {
    const { merge } = await plan('_:b :p 1.', '_:b :q 2.', {}, { subject: undefined, keepBlankNodes: true });
    expect(merge()).toEqual(['_:b :p 1', '_:b :q 2']);
  });

  it('are new when they lie on a cycle, which ends the comparison', async () => {
    const text = ':a :p _:x. _:x :p _:x; :q _:x.';
    expect((await plan(text, text)).lines.map(({ status }) => status)).toEqual(['new', 'new', 'new']);
  });

  it('in any trees arrive whole, and are all present the second time', async () => {
    const { properties } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('1', '2', ':b'),
        tie('properties').map((inner) => `[ ${inner} ]`),
      ),
      properties: fc
        .array(fc.tuple(fc.constantFrom(':p', ':q'), tie('value')), { minLength: 1, maxLength: 3 })
        .map((pairs) => pairs.map((pair) => pair.join(' ')).join('; ')),
    }));
    const property = fc.asyncProperty(properties, properties, async (own, fetched) => {
      const { document, merge, again } = await plan(`:z ${own}.`, `:a ${fetched}.`);
      merge();
      const expected = await openText(withPrefixes(`:z ${own}. :a ${fetched}.`));
      expect([...document.graph.quads()].length).toBe(expected.graph.size);
      if (expected.graph.size < 14)
        expect(isomorphic([...document.graph.quads()], [...expected.graph.quads()])).toBe(true);
      expect((await again()).lines.filter(({ status }) => status !== 'present')).toEqual([]);
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

it('leaves out what hangs from an unticked link, unless another link leads there', async () => {
  const { lines, links } = await plan('', ':a :p _:x; :q :b. _:x :r :b; :s :c. :b rdfs:label "B". :c rdfs:label "C".');
  const reached = reachedLines(
    Uint8Array.from(lines, (_, line) => Number(line > 0)),
    links,
  );
  expect(linesOf(lines.filter((_, line) => reached[line]).map(({ quad }) => quad))).toEqual([
    ':a :p _:m1',
    ':a :q :b',
    ':b rdfs:label "B"',
  ]);
});
