import { termText } from '../../rdf/term-text.ts';
import type { Literal } from '../../rdf/terms.ts';
import { textPattern } from '../../text/text-pattern.ts';
import type { Graph } from '../graph.ts';
import type { TermId } from '../term-id.ts';
import { type Presentation, shownText } from './shown-text.ts';

export type TermTest = (id: TermId) => boolean;

/**
 * A column filter finds its text in what the cell shows, ignoring case. Text with a / or # also finds it in the full
 * IRI, text with a colon in the prefixed name, `@de` finds a language and `^^date` a datatype.
 */
export function termFilter(graph: Graph, text: string, presentation: Presentation): TermTest {
  const { terms } = graph;
  const pattern = textPattern(text);
  const textOf = shownText(graph, presentation);
  const tests: TermTest[] = [(id) => pattern.test(textOf(id))];
  const isLiteral = (id: TermId): boolean => terms.key(id)[0] === '"';

  if (/[/#]/.test(text)) {
    const iri = textPattern(text.replace(/^<|>$/g, ''));
    tests.push((id) => !isLiteral(id) && iri.test(terms.key(id)));
  } else if (text.includes(':') && presentation.display !== 'prefixed') {
    const nameOf = shownText(graph, { ...presentation, display: 'prefixed', labels: undefined });
    tests.push((id) => pattern.test(nameOf(id)));
  }
  if (text[0] === '@') {
    const language = new RegExp(`"${pattern.source}[^"]*$`, 'i');
    tests.push((id) => isLiteral(id) && language.test(terms.key(id)));
  } else if (text.startsWith('^^')) {
    const datatype = textPattern(text.slice(2));
    tests.push(
      (id) => isLiteral(id) && datatype.test(termText((terms.term(id) as Literal).datatype, presentation.prefixes)),
    );
  }
  return tests.length === 1 ? tests[0] : (id) => tests.some((test) => test(id));
}

const UNTESTED = 0;
const PASSES = 1;
const FAILS = 2;

/** Keeps the rows whose term passes, testing each distinct term once. Overwrites `rows`. */
export function filterRows(rows: Int32Array, column: Int32Array, termLimit: number, test: TermTest): Int32Array {
  const verdicts = new Uint8Array(termLimit);
  let kept = 0;
  for (let index = 0; index < rows.length; index++) {
    const id = column[rows[index]];
    if (verdicts[id] === UNTESTED) verdicts[id] = test(id) ? PASSES : FAILS;
    if (verdicts[id] === PASSES) rows[kept++] = rows[index];
  }
  return rows.subarray(0, kept);
}
