// The constraints that look at one value at a time.
import type { TermId } from '../../../document/term-id.ts';
import { literalFault } from '../../../rdf/literal-value.ts';
import { XSD_STRING } from '../../../rdf/namespaces.ts';
import { factory, termKey } from '../../../rdf/terms.ts';
import { regexTest } from '../../../sparql/expressions/regex.ts';
import { plural } from '../../../text/plural.ts';
import type { WatchedGraph } from '../../live/watched-graph.ts';
import { SH } from '../shape.ts';
import { illFormed } from '../shapes-graph.ts';
import { compareValues } from './order.ts';
import { type ConstraintReaders, eachValue, equalKey, listed } from './reader.ts';

type Reader = ConstraintReaders[string];

const NODE_KINDS: ReadonlyMap<string, string> = new Map([
  [`${SH}IRI`, 'an IRI'],
  [`${SH}BlankNode`, 'a blank node'],
  [`${SH}Literal`, 'a literal'],
  [`${SH}BlankNodeOrIRI`, 'an IRI or a blank node'],
  [`${SH}BlankNodeOrLiteral`, 'a blank node or a literal'],
  [`${SH}IRIOrLiteral`, 'an IRI or a literal'],
]);

function textOf(data: WatchedGraph, id: TermId): string | undefined {
  const key = data.key(id);
  return key[0] === '"' ? key.slice(1, key.lastIndexOf('"')) : data.isIri(id) ? key : undefined;
}

const range =
  (phrase: string, holds: (order: number) => boolean): Reader =>
  (value, { shapes, data, name }) => {
    const bound = shapes.literal(value, name);
    return eachValue(
      () => `must be ${phrase} ${bound.value}`,
      (id) => holds(compareValues(data.term(id), bound)),
    );
  };

const length =
  (phrase: string, holds: (length: number, bound: number) => boolean): Reader =>
  (value, { shapes, data, name }) => {
    const bound = shapes.count(value, name);
    return eachValue(
      () => `must have ${phrase} ${plural(bound, 'character')}`,
      (id) => {
        const text = textOf(data, id);
        return text !== undefined && holds(/[\uD800-\uDBFF]/.test(text) ? [...text].length : text.length, bound);
      },
    );
  };

export const VALUE_CONSTRAINTS: ConstraintReaders = {
  class(value, { shapes, data, name }) {
    const type = data.ref(shapes.iri(value, name));
    return eachValue(
      (words) => `must be of the class ${words.name(value)}`,
      (id, { classes }) => classes.has(type, id),
    );
  },
  datatype(value, { shapes, data, name }) {
    const datatype = shapes.iri(value, name).value;
    return eachValue(
      (words) =>
        datatype.endsWith('#langString') ? 'must be text with a language' : `must be a valid ${words.code(value)}`,
      (id) => {
        const key = data.key(id);
        if (key[0] !== '"') return false;
        if (key.endsWith('"')) return datatype === XSD_STRING;
        const term = data.term(id);
        return term.termType === 'Literal' && term.datatype.value === datatype && !literalFault(term);
      },
    );
  },
  nodeKind(value, { shapes, data }) {
    const phrase = NODE_KINDS.get(termKey(value));
    if (!phrase) throw illFormed(`sh:nodeKind takes a kind such as sh:IRI or sh:Literal, not ${shapes.text(value)}.`);
    const [iri, blank, literal] = ['IRI', 'BlankNode', 'Literal'].map((kind) => value.value.includes(kind));
    return eachValue(
      () => `must be ${phrase}`,
      (id) => (iri && data.isIri(id)) || (blank && data.isBlank(id)) || (literal && data.isLiteral(id)),
    );
  },
  minExclusive: range('above', (order) => order > 0),
  minInclusive: range('at least', (order) => order >= 0),
  maxExclusive: range('below', (order) => order < 0),
  maxInclusive: range('at most', (order) => order <= 0),
  minLength: length('at least', (count, bound) => count >= bound),
  maxLength: length('at most', (count, bound) => count <= bound),
  pattern(value, { shapes, data, shape, name }) {
    const pattern = shapes.literal(value, name).value;
    const test = regexTest(factory.literal(pattern), shapes.one(shape.node, 'flags'));
    if (!test) throw illFormed(`The pattern “${pattern}” or its flags are not a valid regular expression.`);
    return eachValue(
      () => `must match the pattern “${pattern}”`,
      (id) => {
        const text = textOf(data, id);
        return text !== undefined && test(text);
      },
    );
  },
  languageIn(value, { shapes, data, name }) {
    const ranges = shapes.list(value, name).map((tag) => shapes.literal(tag, name).value.toLowerCase());
    return eachValue(
      () => `must be in one of the languages ${ranges.join(', ')}`,
      (id) => {
        const term = data.term(id);
        const tag = term.termType === 'Literal' ? term.language : '';
        return tag !== '' && ranges.some((range) => range === '*' || range === tag || tag.startsWith(`${range}-`));
      },
    );
  },
  in(value, { shapes, data, name }) {
    const choices = shapes.list(value, name);
    const keys = new Set(choices.map((choice) => equalKey(termKey(choice))));
    return eachValue(
      (words) => `must be one of ${listed(choices, words)}`,
      (id) => keys.has(equalKey(data.key(id))),
    );
  },
};
