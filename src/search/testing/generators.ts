import fc from 'fast-check';
import { XSD } from '../../rdf/namespaces.ts';
import { factory, quadOf } from '../../rdf/terms.ts';

const NAMESPACE = 'http://example.org/';
const WORDS = ['sea', 'seal', 'sae', 'old', 'ship'];
const PREDICATES = ['name', 'part', 'old_part', 'ship'];

const iri = (name) => factory.namedNode(NAMESPACE + name);
const word = fc.constantFrom(...WORDS);
const words = (minLength, maxLength) => fc.array(word, { minLength, maxLength });
const predicate = fc.constantFrom(...PREDICATES).map(iri);

/** Quads over about `size` IRIs and half as many blank nodes. Few words and few predicates make many near misses. */
export function quadOver(size) {
  const numbered = fc.nat(size).map((number) => iri(number % 3 === 0 ? `sea_x${number}` : `x${number}`));
  const named = fc.oneof({ weight: 8, arbitrary: numbered }, { weight: 1, arbitrary: predicate });
  const blank = fc.nat(size >> 1).map((number) => factory.blankNode(`b${number}`));
  const text = words(1, 4).map((list) => factory.literal(list.join(' ')));
  const number = fc.nat(9).map((value) => factory.literal(String(value), factory.namedNode(`${XSD}integer`)));
  const graph = fc.constantFrom(factory.defaultGraph(), factory.defaultGraph(), iri('graph'));
  return fc
    .tuple(fc.oneof(named, named, blank), predicate, fc.oneof(text, text, text, number, named, blank), graph)
    .map((terms) => quadOf(...terms));
}

const leaf = fc.oneof(
  { weight: 4, arbitrary: word.map((word) => ({ kind: 'word', word })) },
  { weight: 3, arbitrary: fc.tuple(words(2, 3), fc.nat(3)).map(([words, slop]) => ({ kind: 'phrase', words, slop })) },
  fc.constantFrom('se*', 's?a', '*l', 's*a*', 'x1*').map((pattern) => ({ kind: 'wildcard', pattern })),
  fc.tuple(word, fc.constantFrom(1, 2)).map(([word, edits]) => ({ kind: 'fuzzy', word, edits })),
  fc.tuple(fc.nat(9), fc.nat(5)).map(([from, more]) => ({ kind: 'range', from, to: from + more })),
  fc.constantFrom('x1', 'x2', 'sea_x0', 'part').map((name) => ({ kind: 'iri', iri: NAMESPACE + name })),
);
const any = fc.constant({ kind: 'any' });

function orCombined(part) {
  const pair = fc.tuple(fc.constantFrom('and', 'or', 'or'), part, part).map(([kind, ...parts]) => ({ kind, parts }));
  const negated = part.map((inner) => ({ kind: 'not', parts: [inner] }));
  return fc.oneof({ weight: 5, arbitrary: part }, { weight: 3, arbitrary: pair }, negated);
}

const head = orCombined(
  fc.oneof(
    any,
    fc.constantFrom('name', 'part', 'old', 'sea').map((word) => ({ kind: 'word', word })),
    predicate.map(({ value }) => ({ kind: 'iri', iri: value })),
  ),
);

function twig(depth) {
  const members = depth > 0 && fc.array(orCombined(twig(depth - 1)), { minLength: 1, maxLength: 2 });
  const object = members ? members.map((members) => ({ kind: 'object', members })) : leaf;
  const value = orCombined(fc.oneof(leaf, leaf, object, object, any));
  const values = fc.oneof(fc.tuple(value), fc.array(value, { minLength: 1, maxLength: 3 }));
  return fc.tuple(head, values).map(([predicate, values]) => ({ kind: 'twig', predicate, values }));
}

export const anyQuery = orCombined(orCombined(fc.oneof(leaf, twig(0), twig(2))));

/** In the keyword language. */
export function written(query) {
  const list = (parts, separator) => parts.map(written).join(separator);
  return {
    any: () => '*',
    word: () => query.word,
    phrase: () => `"${query.words.join(' ')}"~${query.slop}`,
    wildcard: () => query.pattern,
    fuzzy: () => `${query.word}~${query.edits}`,
    range: () => `[${query.from} TO ${query.to}]`,
    iri: () => `<${query.iri}>`,
    and: () => `(${list(query.parts, ' AND ')})`,
    or: () => `(${list(query.parts, ' OR ')})`,
    not: () => `(NOT ${written(query.parts[0])})`,
    twig: () => `(${written(query.predicate)} : [ ${list(query.values, ' , ')} ])`,
    object: () => `{ ${list(query.members, ' , ')} }`,
  }[query.kind]();
}
