/**
 * Reads a class expression in Manchester syntax into the tree of triples that OWL 2 maps it to.
 *
 *     union        = intersection { "or" intersection }
 *     intersection = primary { ("and" | "that") primary }
 *     primary      = "not" primary | "(" union ")" | "{" term { "," term } "}" | datatype "[" facets "]"
 *                  | ["inverse"] name [ ("some" | "only") primary | "value" term | "Self"
 *                                     | ("min" | "max" | "exactly") number [primary] ]
 */
import { OWL, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.ts';
import { factory, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { childrenOf, type NestedTree } from '../nested/tree.ts';
import { tokenise } from './tokens.ts';
import { AFTER_PROPERTY, CARDINALITIES, FACET_SIGNS, FACET_WORDS, QUANTIFIERS } from './vocabulary.ts';

export type NameRole = 'class' | 'property' | 'individual';

/** What the words stand for. `named` and `parsed` throw a `Problem` when they cannot tell. */
export interface ExpressionNames {
  named(name: string, role: NameRole): Term;
  parsed(turtle: string): Term;
  isDatatype(term: Term): boolean;
}

const MAX_NESTING = 16;
const DATATYPE = `${RDFS}Datatype`;
const typed = (value: string, type: string): NestedTree => ({
  term: factory.literal(value, factory.namedNode(XSD + type)),
});
const listOf = (values: NestedTree[]): NestedTree => ({ items: values.map((value) => ({ value })) });

function node(type: string, ...said: [predicate: string, value: NestedTree][]): NestedTree {
  const facts = said.map(([predicate, value]) => ({ predicate, value }));
  return { facts: [{ predicate: RDF_TYPE, value: { term: factory.namedNode(type) } }, ...facts] };
}

export function readExpression(text: string, names: ExpressionNames): NestedTree {
  const tokens = tokenise(text);
  let at = 0;
  let depth = 0;

  const sees = (word: string, index: number = at): boolean =>
    tokens[index]?.text === word && tokens[index].kind !== 'name';
  const skips = (word: string): boolean => sees(word) && ++at > 0;
  const isData = (tree: NestedTree): boolean =>
    tree.term
      ? tree.term.termType === 'Literal' || names.isDatatype(tree.term)
      : childrenOf(tree)[0].term?.value === DATATYPE;
  const typeOf = (members: NestedTree[]): string => (members.some(isData) ? DATATYPE : `${OWL}Class`);

  function expected(what: string): never {
    const [before, found] = [tokens[at - 1], tokens[at]];
    const where = before ? `after “${before.text}”` : 'at the start';
    throw new Problem(`Expected ${what} ${where}${found ? `, but found “${found.text}”` : ''}.`);
  }

  function separated(by: string[], read: () => NestedTree): NestedTree[] {
    const members = [read()];
    while (by.some(skips)) members.push(read());
    return members;
  }

  function closedBy<T>(bracket: string, inside: T): T {
    return skips(bracket) ? inside : expected(`“${bracket}”`);
  }

  function entity(role: NameRole): NestedTree {
    const token = tokens[at];
    if (token?.kind !== 'name' && token?.kind !== 'term') expected(role === 'individual' ? 'a value' : `a ${role}`);
    if (token.quotes === 'open') throw new Problem(`The closing ' after “${token.text}” is missing.`);
    const term = token.kind === 'name' ? names.named(token.text, role) : names.parsed(token.text);
    if (term.termType === 'Literal' && role !== 'individual') expected(`a ${role}`);
    at++;
    return { term };
  }

  function facet(): NestedTree {
    const word = tokens[at]?.text;
    const name = FACET_WORDS.includes(word) ? word : FACET_SIGNS.get(word);
    // The tokeniser takes `length 5` for one name.
    const [, joinedName, count] = /^(\w+) (\d+)$/.exec(word ?? '') ?? [];
    if (!name && !FACET_WORDS.includes(joinedName)) expected('a facet such as >= or maxLength');
    at++;
    const value = name ? entity('individual') : typed(count, 'integer');
    return { facts: [{ predicate: XSD + (name ?? joinedName), value }] };
  }

  function restriction(property: NestedTree): NestedTree {
    const on = (...said: [string, NestedTree][]): NestedTree =>
      node(`${OWL}Restriction`, [`${OWL}onProperty`, property], ...said);
    const word = tokens[at++].text;
    const quantifier = QUANTIFIERS.get(word);
    if (quantifier) return on([quantifier, word === 'value' ? entity('individual') : primary()]);
    const predicates = CARDINALITIES.get(word);
    if (!predicates) return on([`${OWL}hasSelf`, typed('true', 'boolean')]);
    if (!/^\d+$/.test(tokens[at]?.text ?? '')) expected('a whole number');
    const count = typed(tokens[at++].text, 'nonNegativeInteger');
    if (at === tokens.length || ['and', 'or', 'that', ')'].some((end) => sees(end))) return on([predicates[0], count]);
    const filler = primary();
    return on([predicates[1], count], [OWL + (isData(filler) ? 'onDataRange' : 'onClass'), filler]);
  }

  function bare(): NestedTree {
    const restricts = (index: number): boolean => AFTER_PROPERTY.some((word) => sees(word, index));
    if (skips('not')) {
      const operand = primary();
      return node(typeOf([operand]), [OWL + (isData(operand) ? 'datatypeComplementOf' : 'complementOf'), operand]);
    }
    if (skips('(')) return closedBy(')', union());
    if (skips('{')) {
      const members = separated([','], () => entity('individual'));
      return closedBy('}', node(typeOf(members), [`${OWL}oneOf`, listOf(members)]));
    }
    if (skips('inverse')) {
      const value = skips('(') ? closedBy(')', entity('property')) : entity('property');
      const inverse = { facts: [{ predicate: `${OWL}inverseOf`, value }] };
      if (restricts(at)) return restriction(inverse);
      return depth === 1 && at === tokens.length ? inverse : expected('some, only, value, min, max or exactly');
    }
    if (restricts(at + 1)) return restriction(entity('property'));
    const named = entity('class');
    if (!skips('[')) return named;
    const facets = closedBy(']', listOf(separated([','], facet)));
    return node(DATATYPE, [`${OWL}onDatatype`, named], [`${OWL}withRestrictions`, facets]);
  }

  function primary(): NestedTree {
    if (++depth > MAX_NESTING) throw new Problem(`An expression nests at most ${MAX_NESTING} deep.`);
    const tree = bare();
    depth--;
    return tree;
  }

  const combined = (name: string, members: NestedTree[]): NestedTree =>
    members.length === 1 ? members[0] : node(typeOf(members), [OWL + name, listOf(members)]);
  const intersection = (): NestedTree => combined('intersectionOf', separated(['and', 'that'], primary));
  const union = (): NestedTree => combined('unionOf', separated(['or'], intersection));

  const tree = union();
  return at < tokens.length ? expected('“and” or “or”') : tree;
}
