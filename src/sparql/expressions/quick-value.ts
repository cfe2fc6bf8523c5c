import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../../rdf/terms.ts';
import type { Expression } from '../algebra.ts';
import type { QueryTerms } from '../data/query-terms.ts';
import type { Batch, BatchFrame } from '../steps/batch.ts';
import { regexTest, replace } from './regex.ts';

type TermReader = (batch: Batch, at: number) => Term | undefined;

const isString = (term: Term | undefined): term is Literal =>
  term?.termType === 'Literal' && (term.language !== '' || term.datatype.value === XSD_STRING);
const withText = ({ language, direction }: Literal, text: string): Term =>
  factory.literal(text, language ? { language, direction } : undefined);

/** Computes the commonest clean-ups of text without making bindings. Undefined leaves the row to Comunica. */
export function quickValue(
  whole: Expression,
  frame: BatchFrame,
  terms: QueryTerms,
): (batch: Batch, at: number) => TermId | undefined {
  function reader(expression: Expression): TermReader | undefined {
    if (expression.subType === 'term' && expression.term.termType === 'Variable') {
      const slot = frame.slot(expression.term.value);
      return (batch, at) => (batch[at + slot] === NO_TERM ? undefined : terms.term(batch[at + slot]));
    }
    if (expression.subType !== 'operator' || expression.args.length === 0) return undefined;
    const convert = conversion(expression.operator.toLowerCase(), expression.args.slice(1));
    const read = convert && reader(expression.args[0]);
    return convert && read && ((batch, at) => convert(read(batch, at)));
  }
  const read = reader(whole);
  return (batch, at) => {
    const term = read?.(batch, at);
    return term && terms.id(term);
  };
}

function conversion(operator: string, rest: Expression[]): ((term?: Term) => Term | undefined) | undefined {
  const onString = (convert: (term: Literal) => Term) => (term?: Term) => (isString(term) ? convert(term) : undefined);
  if (operator === 'str')
    return (term) =>
      term?.termType === 'Literal' || term?.termType === 'NamedNode' ? factory.literal(term.value) : undefined;
  if (operator === 'lcase') return onString((term) => withText(term, term.value.toLowerCase()));
  if (operator === 'ucase') return onString((term) => withText(term, term.value.toUpperCase()));
  if (operator !== 'replace') return undefined;
  const constants = rest.flatMap((one) =>
    one.subType === 'term' && isString(one.term) && !one.term.language ? one.term : [],
  );
  if (constants.length < rest.length || regexTest(constants[0], constants[2])?.('') !== false) return undefined;
  return onString((term) => replace([term, ...constants]));
}
