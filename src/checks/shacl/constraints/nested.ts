// The constraints that apply other shapes.
import type { Term } from '../../../rdf/terms.ts';
import { plural } from '../../../text/plural.ts';
import type { CheckWords } from '../../finding.ts';
import type { Shape } from '../shape.ts';
import { type ConstraintReaders, type ConstraintSite, eachValue } from './reader.ts';

type Reader = ConstraintReaders[string];

const named = (node: Term, words: CheckWords): string =>
  node.termType === 'NamedNode' ? `the shape ${words.name(node)}` : 'the given shape';

const ofList =
  (phrase: string, holds: (parts: Shape[], fits: (part: Shape) => boolean) => boolean): Reader =>
  (value, { shapes, shapeOf, name }) => {
    const parts = shapes.list(value, name).map(shapeOf);
    const test = eachValue(
      () => `must fit ${phrase} ${plural(parts.length, 'shape')}`,
      (id, validator) => holds(parts, (part) => validator.conforms(part, id)),
    );
    return { ...test, parts };
  };

const ofOne =
  (phrase: string, wanted: boolean): Reader =>
  (value, { shapeOf }) => {
    const part = shapeOf(value);
    const test = eachValue(
      (words) => `${phrase} ${named(value, words)}`,
      (id, validator) => validator.conforms(part, id) === wanted,
    );
    return { ...test, parts: [part] };
  };

function siblingsOf({ shapes, shape }: ConstraintSite, own: Term): Term[] {
  if (!shapes.isTrue(shape.node, 'qualifiedValueShapesDisjoint')) return [];
  return shapes
    .subjects('property', shape.node)
    .flatMap((parent) => shapes.all(parent, 'property'))
    .flatMap((property) => shapes.all(property, 'qualifiedValueShape'))
    .filter((node) => !node.equals(own));
}

const qualified =
  (phrase: string, holds: (count: number, bound: number) => boolean): Reader =>
  (value, site) => {
    const node = site.shapes.one(site.shape.node, 'qualifiedValueShape');
    if (!node) return undefined;
    const bound = site.shapes.count(value, site.name);
    const [own, ...siblings] = [node, ...siblingsOf(site, node)].map(site.shapeOf);
    return {
      parts: [own, ...siblings],
      says: (words) =>
        `must have ${phrase} ${plural(bound, 'value that fits', 'values that fit')} ${named(node, words)}`,
      check(_focus, values, fail, validator) {
        const fitting = values.filter(
          (id) => validator.conforms(own, id) && !siblings.some((sibling) => validator.conforms(sibling, id)),
        );
        if (!holds(fitting.length, bound)) fail();
      },
    };
  };

export const NESTED_CONSTRAINTS: ConstraintReaders = {
  node: ofOne('must fit', true),
  not: ofOne('must not fit', false),
  and: ofList('all of', (parts, fits) => parts.every(fits)),
  or: ofList('one of', (parts, fits) => parts.some(fits)),
  xone: ofList('exactly one of', (parts, fits) => parts.filter(fits).length === 1),
  qualifiedMinCount: qualified('at least', (count, bound) => count >= bound),
  qualifiedMaxCount: qualified('at most', (count, bound) => count <= bound),
};
