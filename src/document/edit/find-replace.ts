import { hasScheme, iriFault } from '../../rdf/iri.ts';
import {
  factory,
  mapTerms,
  type Quad,
  quadKeys,
  quadOf,
  quadTerms,
  type Term,
  writtenLanguage,
} from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { textPattern } from '../../text/text-pattern.ts';
import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { NO_ROW } from '../row-table.ts';
import type { TermId } from '../term-id.ts';
import { rewriteRows } from './rewrite.ts';

export interface Replacement {
  readonly find: string;
  readonly replace: string;
  readonly inText: boolean;
  /** In the full IRI, however it is shown. */
  readonly inIris: boolean;
  readonly matchCase: boolean;
  readonly wholeValue: boolean;
  /** Absent for every column. */
  readonly position?: number;
}

function termReplacer({ find, replace, inText, inIris, matchCase, wholeValue }: Replacement): (term: Term) => Term {
  const { source } = textPattern(find);
  const pattern = new RegExp(wholeValue ? `^${source}$` : source, matchCase ? 'gu' : 'giu');
  return (term) => {
    if (!(term.termType === 'Literal' ? inText : term.termType === 'NamedNode' && inIris)) return term;
    const value = term.value.replace(pattern, () => replace);
    if (value === term.value) return term;
    if (term.termType === 'Literal') {
      return factory.literal(
        value,
        term.language ? { language: writtenLanguage(term), direction: term.direction } : term.datatype,
      );
    }
    const fault = iriFault(value) ?? (hasScheme(value) ? undefined : 'An IRI must start with a scheme such as https:.');
    if (fault) throw new Problem(`<${term.value}> would become <${value}>. ${fault}`);
    return factory.namedNode(value);
  };
}

/** The change that a replacement makes in those rows. Refuses one that would make an invalid IRI. */
export async function planReplacement(
  graph: Graph,
  rows: Int32Array,
  replacement: Replacement,
  signal?: AbortSignal,
): Promise<Change> {
  const replaceTerm = termReplacer(replacement);
  const positions = replacement.position === undefined ? [0, 1, 2, 3] : [replacement.position];
  const replaceDeep = (term: Term): Term =>
    term.termType === 'Quad' ? mapTerms(term as Quad, replaceTerm) : replaceTerm(term);
  const alters = new Map<TermId, boolean>();
  const isAltered = (id: TermId): boolean => {
    if (!alters.has(id)) {
      const term = graph.terms.term(id);
      alters.set(id, !replaceDeep(term).equals(term));
    }
    return alters.get(id) as boolean;
  };

  const slicer = new Slicer(signal);
  const found: number[] = [];
  for (let index = 0; index < rows.length && replacement.find; index++) {
    if (index % 1024 === 0 && slicer.due) await slicer.pause();
    const ids = graph.rows.ids(rows[index]);
    if (positions.some((position) => isAltered(ids[position]))) found.push(rows[index]);
  }
  return rewriteRows(
    graph,
    'Replace',
    found.filter((row) => graph.rows.isFilled(row)),
    (quad) => {
      const terms = quadTerms(quad);
      for (const position of positions) terms[position] = replaceDeep(terms[position]);
      return quadOf(...terms);
    },
  );
}

/** How many of a change's additions would be passed over, because the triple is then there already. */
export function countDuplicates(graph: Graph, change: Change): number {
  const emptied = new Set(change.rows);
  const seen = new Set<string>();
  return change.added.filter((quad) => {
    const key = JSON.stringify(quadKeys(quad));
    const row = graph.rowOf(quad);
    const isDuplicate = seen.has(key) || (row !== NO_ROW && !emptied.has(row));
    seen.add(key);
    return isDuplicate;
  }).length;
}
