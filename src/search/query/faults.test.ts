import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexOf } from '../testing/sample.ts';
import { validate } from '../validate.ts';

const { index } = await indexOf();

async function faultIn(request, searched = index) {
  const { fault } = await validate([searched], request);
  const text = request[fault.source] ?? fault.source.slice('fq '.length);
  return [text.slice(fault.start, fault.end), fault.message];
}

test.each([
  [{ q: 'a "moby dick' }, '"moby dick', 'This phrase has no closing quote.'],
  [{ q: 'a (b c' }, '(', 'This bracket is not closed.'],
  [{ q: 'a : { b : c )' }, '{', 'This bracket is not closed.'],
  [{ q: 'a b)' }, ')', 'This ) closes nothing.'],
  [{ q: 'a AND' }, 'AND', 'Something must follow “AND”.'],
  [{ q: 'OR a' }, 'OR', 'A query cannot begin with “OR”.'],
  [{ q: 'name :' }, ':', 'A value must follow the colon.'],
  [{ q: 'year : [1800 TO' }, '[1800 TO', 'This range is not complete.'],
  [{ q: 'year : int([1800 TO soon])' }, '[1800 TO soon]', '“soon” is not a number.'],
  [{ q: 'year : int(1.5)' }, '1.5', '“1.5” is not a whole number.'],
  [{ q: 'born : date(1819-02-30)' }, '1819-02-30', '“1819-02-30” is not a date.'],
  [{ q: '<http://example.org/a : b' }, '<http://example.org/a', 'This IRI has no closing >.'],
  [{ q: 'name:/mel(v|b).*/' }, '/mel(v|b).*/', 'Regular expressions are not supported.'],
  [{ q: 'sea -_exists_:genre' }, '_exists_', '_exists_ is not supported.'],
  [{ q: 'born:>1819-13' }, '>1819-13', '“1819-13” is not a date.'],
  [{ q: 'whale^' }, '^', 'A number up to 1,000 must follow ^.'],
  [{ q: 'whale~3' }, '~3', 'A fuzzy word can be at most 2 edits away.'],
  [{ q: '"a b"~101' }, '~101', "A phrase's slop can be at most 100."],
  [{ q: '(a : b) AND c : d' }, 'a : b', 'Only words or IRIs can stand before a colon.'],
  [{ q: 'x'.repeat(2003) }, 'xxx', 'A query can have at most 2,000 characters.'],
  [{ q: `${'('.repeat(33)}a${')'.repeat(33)}` }, '(', 'A query can nest at most 32 levels deep.'],
  [{ q: `${'a : '.repeat(33)}b` }, ':', 'A query can nest at most 32 levels deep.'],
  [{ q: `${'a '.repeat(256)}last` }, 'last', 'A search can have at most 256 clauses.'],
  [{ nq: '* <p> "a" * <p> "b"' }, '*', 'An operator must follow a pattern.'],
  [{ nq: '* <p> "a" .' }, '.', 'An operator must follow a pattern.'],
  [{ nq: '* foaf:name "a"' }, 'foaf:name', 'A predicate must be <an IRI> or *.'],
  [{ nq: `* <p> 'a AND'` }, 'AND', 'Something must follow “AND”.'],
  [{ nq: `* <p> 'rome` }, "'rome", 'This literal has no closing quote.'],
  [{ fq: ['class:a colour:red'] }, 'colour:red', 'This is not a filter.'],
  [{ q: 'sea', fq: ['q'] }, 'q', 'This is not a filter.'],
  [{ fq: ['class:'] }, ':', 'A value must follow class:.'],
  [{ fq: ['date:someday'] }, 'someday', '“someday” is not a date.'],
])('fault %# is underlined and named', async (request, underlined, message) => {
  expect(await faultIn(request)).toEqual([underlined, message]);
});

test('a wildcard past the limit is refused with its count, and a word being typed is not', async () => {
  const many = await indexOf(`ex:a ex:text "${Array.from({ length: 10_001 }, (_, at) => `w${at}`).join(' ')}" .`);
  expect(await faultIn({ q: 'a w*' }, many.index)).toEqual([
    'w*',
    '“w*” stands for 10,001 terms, and the limit is 10,000.',
  ]);
  expect(await many.find({ q: 'w', prefix: true })).toEqual(['a']);
});

test('a wildcard that would stall a regular expression is answered', async () => {
  const { find } = await indexOf(`ex:x ex:text "b${'a'.repeat(250)}" .`);
  expect(await find(`${'*a'.repeat(60)}*b`)).toEqual([]);
});

const PIECES =
  `( ) [ ] { } , : " ' \\ * ? ~ ^ + - ! < > AND OR NOT TO && int( date( ^^ 2 1.5 sea ex: ex:p1 http://a/ <p> class: date: 京 😀 \ud800 . _`.split(
    ' ',
  );
const piece = fc.constantFrom(...PIECES, ' ', ' ', ' ', ' * ', ' : ', ' * <p> ');
const randomText = fc.oneof(
  { weight: 4, arbitrary: fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join('')) },
  fc.string({ unit: 'binary' }),
);

test.each(['q', 'nq', 'fq'])(
  'any text as %s gives results or a fault with its place',
  async (field) => {
    const property = fc.asyncProperty(randomText, fc.boolean(), async (text, prefix) => {
      const request = { [field]: field === 'fq' ? [text] : text, prefix };
      const { valid, fault } = await validate([index], request);
      if (valid) {
        const { hits } = await index.search(request);
        expect(hits.filter(({ score }) => !(score >= 0))).toEqual([]);
        return;
      }
      expect(fault.start).toBeGreaterThanOrEqual(0);
      expect(fault.end).toBeGreaterThan(fault.start);
      expect(fault.end).toBeLessThanOrEqual(text.length);
    });
    await fc.assert(property, { seed: 7, numRuns: 1000 });
  },
  30_000,
);
