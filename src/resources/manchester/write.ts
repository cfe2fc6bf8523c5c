import { OWL, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Term } from '../../rdf/terms.ts';
import { childrenOf, type NestedTree, structureOf } from '../nested/tree.ts';
import { CARDINALITIES, FACET_SIGNS, FACET_WORDS, QUANTIFIERS, quoteName } from './vocabulary.ts';

/** A piece of an expression. Spaces and brackets have neither a term nor `isKeyword`. */
export interface ExpressionPiece {
  readonly text: string;
  readonly term?: Term;
  readonly isKeyword?: boolean;
}

/** Undefined where a part cannot be written, which spoils the whole. */
type Pieces = (ExpressionPiece | undefined)[];

const IMPLIED_TYPES = new Set([`${OWL}Class`, `${OWL}Restriction`, `${RDFS}Datatype`, `${RDFS}Class`]);
const mark = (text: string): ExpressionPiece => ({ text });
const keyword = (text: string): ExpressionPiece => ({ text, isKeyword: true });
const between = (word: string): Pieces => [mark(' '), keyword(word), mark(' ')];
const joined = (parts: Pieces[], glue: Pieces): Pieces => parts.flatMap((part, at) => (at ? [...glue, ...part] : part));

function piecesOf(root: NestedTree, spell: (term: Term) => string): Pieces {
  function atom({ term, facts, items, isCut }: NestedTree): Pieces {
    return [term && !facts && !items && !isCut && term.termType !== 'Quad' ? { text: spell(term), term } : undefined];
  }

  function operand(tree: NestedTree): Pieces {
    const pieces = write(tree);
    const isClosed = pieces.length === 1 || pieces[0]?.text === '{' || pieces[1]?.text === '[';
    return isClosed ? pieces : [mark('('), ...pieces, mark(')')];
  }

  function facet({ facts }: NestedTree): Pieces {
    const name = facts?.length === 1 && facts[0].predicate.startsWith(XSD) ? facts[0].predicate.slice(XSD.length) : '';
    const sign = FACET_WORDS.includes(name) ? name : [...FACET_SIGNS].find(([, other]) => other === name)?.[0];
    return facts && sign ? [keyword(sign), mark(' '), ...atom(facts[0].value)] : [undefined];
  }

  function restriction(said: ReadonlyMap<string, NestedTree>): Pieces {
    for (const [word, predicate] of QUANTIFIERS) {
      const filler = said.get(predicate);
      if (filler && said.size === 2) return [...between(word), ...(word === 'value' ? atom : operand)(filler)];
    }
    if (said.get(`${OWL}hasSelf`)?.term?.value === 'true' && said.size === 2) return [mark(' '), keyword('Self')];
    const filler = said.get(`${OWL}onClass`) ?? said.get(`${OWL}onDataRange`);
    for (const [word, [plain, qualified]] of CARDINALITIES) {
      const count = said.get(filler ? qualified : plain)?.term?.value ?? '';
      if (!/^\d+$/.test(count) || said.size !== (filler ? 3 : 2)) continue;
      return [...between(word), mark(count), ...(filler ? [mark(' '), ...operand(filler)] : [])];
    }
    return [undefined];
  }

  function write(tree: NestedTree): Pieces {
    if (!tree.facts) return atom(tree);
    const facts = tree.facts.filter(
      ({ predicate, value }) => predicate !== RDF_TYPE || !IMPLIED_TYPES.has(value.term?.value ?? ''),
    );
    const said = new Map(facts.map(({ predicate, value }) => [predicate, value]));
    if (said.size !== facts.length) return [undefined];
    const property = said.get(`${OWL}onProperty`);
    if (property) return [...write(property), ...restriction(said)];
    const [base, facets] = [said.get(`${OWL}onDatatype`), said.get(`${OWL}withRestrictions`)];
    if (base && facets?.items?.length && said.size === 2) {
      return [...atom(base), mark('['), ...joined(childrenOf(facets).map(facet), [mark(', ')]), mark(']')];
    }
    if (facts.length !== 1) return [undefined];
    const [{ predicate, value }] = facts;
    const members = value.items ? childrenOf(value) : [];
    const more: Pieces[] = value.isCut ? [[mark('…')]] : [];
    switch (predicate) {
      case `${OWL}unionOf`:
      case `${OWL}intersectionOf`:
        if (members.length < 2) return [undefined];
        return joined([...members.map(operand), ...more], between(predicate === `${OWL}unionOf` ? 'or' : 'and'));
      case `${OWL}oneOf`:
        if (members.length === 0) return [undefined];
        return [mark('{'), ...joined([...members.map(atom), ...more], [mark(', ')]), mark('}')];
      case `${OWL}complementOf`:
      case `${OWL}datatypeComplementOf`:
        return [keyword('not'), mark(' '), ...operand(value)];
      case `${OWL}inverseOf`:
        return [keyword('inverse'), mark(' '), ...atom(value)];
      default:
        return [undefined];
    }
  }

  return write(root);
}

/** The tree in Manchester syntax, each term spelt by `spell`. Undefined if that would leave out anything that it says. */
export function spellExpression(tree: NestedTree, spell: (term: Term) => string): ExpressionPiece[] | undefined {
  const pieces = piecesOf(tree, spell);
  return pieces.every((piece) => piece !== undefined) ? pieces : undefined;
}

/** The same for reading, with names that may be labels. */
export function writeExpression(tree: NestedTree, nameOf: (term: Term) => string): ExpressionPiece[] | undefined {
  return spellExpression(tree, (term) => {
    if (term.termType !== 'NamedNode') return termText(term, { xsd: XSD });
    return term.value.startsWith(XSD) ? termText(term, { xsd: XSD }) : quoteName(nameOf(term));
  });
}

export const expressionText = (pieces: readonly ExpressionPiece[]): string => pieces.map(({ text }) => text).join('');

/** The same for two trees that read the same, though one may leave out `a owl:Class`. */
export function meaningOfExpression(tree: NestedTree): string {
  const pieces = spellExpression(tree, termText);
  if (pieces) return expressionText(pieces);
  return tree.items ? `( ${childrenOf(tree).map(meaningOfExpression).join(' | ')} )` : structureOf(tree);
}
