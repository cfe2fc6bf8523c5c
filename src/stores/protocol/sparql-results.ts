import { XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, quadOf, type Term } from '../../rdf/terms.ts';
import { z } from '../../text/schema.ts';

type ResultTerm =
  | { type: 'triple'; value: { subject: ResultTerm; predicate: ResultTerm; object: ResultTerm } }
  | {
      type: 'uri' | 'bnode' | 'literal' | 'typed-literal';
      value: string;
      datatype?: string;
      'xml:lang'?: string;
      'its:dir'?: 'ltr' | 'rtl';
    };

const resultTerm: z.ZodType<ResultTerm> = z.discriminatedUnion('type', [
  z.object({
    type: z.enum(['uri', 'bnode', 'literal', 'typed-literal']),
    value: z.string(),
    datatype: z.string().optional(),
    'xml:lang': z.string().optional(),
    'its:dir': z.enum(['ltr', 'rtl']).optional(),
  }),
  z.object({
    type: z.literal('triple'),
    value: z.lazy(() => z.object({ subject: resultTerm, predicate: resultTerm, object: resultTerm })),
  }),
]);

export const variablesSchema = z.array(z.string());
export const bindingsSchema = z.array(z.record(z.string(), resultTerm));

export const resultsSchema = z.union([
  z.object({
    head: z.object({ vars: variablesSchema }),
    results: z.object({ bindings: bindingsSchema }),
  }),
  z.object({ boolean: z.boolean() }),
]);

/** An unbound variable is absent. */
export type SolutionRow = Readonly<Record<string, Term | undefined>>;

export interface Rows {
  readonly variables: readonly string[];
  readonly rows: readonly SolutionRow[];
  /** Whether blank node labels are Virtuoso's own identifiers. Elsewhere a label means nothing in the next reply. */
  readonly hasLastingLabels: boolean;
  /** The strings that came as `"a"^^xsd:string`, which stores from before RDF 1.1 keep apart from `"a"`. */
  readonly typedStrings: ReadonlySet<Term>;
}

const VIRTUOSO_NODE = 'nodeID://';

const validLabel = (label: string): string =>
  label.replace(VIRTUOSO_NODE, '').replace(/[^A-Za-z0-9]/g, (char) => `_${char.charCodeAt(0).toString(16)}_`);

export function readRows(variables: readonly string[], bindings: readonly Record<string, ResultTerm>[]): Rows {
  const typedStrings = new Set<Term>();
  let hasLastingLabels = false;

  function read(term: ResultTerm): Term {
    if (term.type === 'triple') {
      return quadOf(read(term.value.subject), read(term.value.predicate), read(term.value.object));
    }
    const { type, value, datatype, 'xml:lang': language, 'its:dir': direction } = term;
    if (type === 'uri') return factory.namedNode(value);
    if (type === 'bnode') {
      hasLastingLabels ||= value.startsWith(VIRTUOSO_NODE);
      return factory.blankNode(validLabel(value));
    }
    if (language) return factory.literal(value, { language, direction });
    const literal = factory.literal(value, datatype ? factory.namedNode(datatype) : undefined);
    if (datatype === XSD_STRING) typedStrings.add(literal);
    return literal;
  }

  const rows = bindings.map((row) => Object.fromEntries(Object.entries(row).map(([name, term]) => [name, read(term)])));
  return { variables, rows, hasLastingLabels, typedStrings };
}
