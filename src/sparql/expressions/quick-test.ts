import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import type { Expression } from '../algebra.ts';
import type { QueryTerms } from '../data/query-terms.ts';
import { compareText } from '../functions/atom.ts';
import { SIGN_TESTS } from '../functions/comparisons.ts';
import type { Batch, BatchFrame } from '../steps/batch.ts';
import { ConstantList } from './constant-list.ts';
import { regexTest } from './regex.ts';

/** Reads something from a row; undefined when the case is not plain, and Comunica must decide. */
type Reader<T> = (batch: Batch, at: number) => T | undefined;
export type QuickTest = Reader<boolean>;

const undecided = (): undefined => undefined;
const BOOLEANS = new Map([true, false].map((value) => [`"${value}"^^${XSD}boolean`, value]));
const STRING_TESTS: Readonly<Record<string, (text: string, part: string) => boolean>> = {
  contains: (text, part) => text.includes(part),
  strstarts: (text, part) => text.startsWith(part),
  strends: (text, part) => text.endsWith(part),
};

const isLiteral = (key: string): boolean => key[0] === '"';
const isBlank = (key: string): boolean => key.startsWith('_:');
const isIri = (key: string): boolean => /^[A-Za-z]/.test(key);
const KIND_TESTS: Readonly<Record<string, (key: string) => boolean>> = { isliteral: isLiteral, isblank: isBlank };

/** The text of a plain or language-tagged string. */
function stringIn(key: string): string | undefined {
  if (!isLiteral(key)) return undefined;
  const end = key.lastIndexOf('"');
  return key[end + 1] === '^' ? undefined : key.slice(1, end);
}

function plainConstant(expression: Expression | undefined): string | undefined {
  if (expression?.subType !== 'term' || expression.term.termType !== 'Literal') return undefined;
  return expression.term.datatype.value === XSD_STRING ? expression.term.value : undefined;
}

function mapped<A, B>(read: Reader<A>, convert: (value: A) => B | undefined): Reader<B> {
  return (batch, at) => {
    const value = read(batch, at);
    return value === undefined ? undefined : convert(value);
  };
}

/** Answers the commonest filters straight from term ids and keys, without making bindings of them. */
export function quickTest(whole: Expression, frame: BatchFrame, terms: QueryTerms): QuickTest {
  function id(expression: Expression): Reader<TermId> {
    if (expression.subType !== 'term' || expression.term.termType === 'Quad') return undecided;
    if (expression.term.termType !== 'Variable') {
      const constant = terms.id(expression.term);
      return () => constant;
    }
    const slot = frame.slot(expression.term.value);
    return (batch, at) => batch[at + slot] || undefined;
  }
  const key = (expression: Expression): Reader<string> => mapped(id(expression), (found) => terms.key(found));

  function text(expression: Expression): Reader<string> {
    if (expression.subType !== 'operator') return mapped(key(expression), stringIn);
    const [argument] = expression.args;
    switch (expression.operator.toLowerCase()) {
      case 'str':
        return mapped(key(argument), (found) => (isIri(found) ? found : stringIn(found)));
      case 'lcase':
        return mapped(text(argument), (found) => found.toLowerCase());
      case 'ucase':
        return mapped(text(argument), (found) => found.toUpperCase());
      default:
        return undecided;
    }
  }

  /** The text of a string with no language. */
  function plain(expression: Expression): Reader<string> {
    if (expression.subType !== 'operator')
      return mapped(key(expression), (found) => (found.endsWith('"') ? stringIn(found) : undefined));
    const operator = expression.operator.toLowerCase();
    if (operator === 'lcase') return mapped(plain(expression.args[0]), (found) => found.toLowerCase());
    if (operator === 'ucase') return mapped(plain(expression.args[0]), (found) => found.toUpperCase());
    return operator === 'str' ? text(expression) : undecided;
  }

  function compared(operator: string, left: Expression, right: Expression): QuickTest {
    const [readLeft, readRight, holds] = [plain(left), plain(right), SIGN_TESTS[operator]];
    return (batch, at) => {
      const [a, b] = [readLeft(batch, at), readRight(batch, at)];
      return a === undefined || b === undefined ? undefined : holds(compareText(a, b));
    };
  }

  function among([needle, ...list]: Expression[]): QuickTest {
    const listed = ConstantList.of(list);
    if (!listed) return undecided;
    if (needle.subType !== 'term') return mapped(plain(needle), (found) => listed.has(factory.literal(found)));
    return mapped(id(needle), (found) => listed.has(terms.term(found)));
  }

  function equal(left: Expression, right: Expression): QuickTest {
    const constant = plainConstant(right);
    if (constant !== undefined && left.subType === 'operator' && left.operator.toLowerCase() === 'lang') {
      return mapped(key(left.args[0]), (found) => {
        if (stringIn(found) === undefined) return undefined;
        return (
          found
            .slice(found.lastIndexOf('"') + 2)
            .split('--', 1)[0]
            .toLowerCase() === constant
        );
      });
    }
    const [readLeft, readRight] = [id(left), id(right)];
    const isNode = (found: TermId): boolean => isIri(terms.key(found)) || isBlank(terms.key(found));
    const asStrings = compared('=', left, right);
    return (batch, at) => {
      const [a, b] = [readLeft(batch, at), readRight(batch, at)];
      return a && b && isNode(a) && isNode(b) ? a === b : asStrings(batch, at);
    };
  }

  function test(expression: Expression): QuickTest {
    if (expression.subType !== 'operator') return mapped(key(expression), (found) => BOOLEANS.get(found));
    const operator = expression.operator.toLowerCase();
    const [first, second] = expression.args;
    const part = plainConstant(second);
    if (Object.hasOwn(STRING_TESTS, operator) && part !== undefined) {
      return mapped(text(first), (found) => STRING_TESTS[operator](found, part));
    }
    if (Object.hasOwn(KIND_TESTS, operator)) return mapped(key(first), KIND_TESTS[operator]);
    switch (operator) {
      case 'isiri':
      case 'isuri':
        return mapped(key(first), (found) => isIri(found) || (isLiteral(found) || isBlank(found) ? false : undefined));
      case 'regex': {
        const constants = expression.args.slice(1).flatMap((one) => (one.subType === 'term' ? one.term : []));
        const matches = constants.length === expression.args.length - 1 && regexTest(constants[0], constants[1]);
        return matches ? mapped(text(first), matches) : undecided;
      }
      case 'bound': {
        const read = id(first);
        return (batch, at) => (read(batch, at) ?? NO_TERM) !== NO_TERM;
      }
      case '=':
        return equal(first, second);
      case '<':
      case '<=':
      case '>':
      case '>=':
        return compared(operator, first, second);
      case 'in':
        return among(expression.args);
      case 'notin':
        return mapped(among(expression.args), (isAmong) => !isAmong);
      case '!=':
        return mapped(equal(first, second), (isEqual) => !isEqual);
      case '!':
        return mapped(test(first), (isTrue) => !isTrue);
      case '||':
      case '&&': {
        const decisive = operator === '||';
        const [left, right] = [test(first), test(second)];
        return (batch, at) => {
          const [a, b] = [left(batch, at), right(batch, at)];
          if (a === decisive || b === decisive) return decisive;
          return a === undefined ? undefined : b;
        };
      }
      default:
        return undecided;
    }
  }
  return test(whole);
}
