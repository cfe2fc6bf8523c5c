// Reads a difference of rows as a difference of resources. A row about a blank node counts under the statements that
// lead to that node, so an edited restriction is one changed value of its class.
import type { GraphDifference } from '../../compare/compare.ts';
import { changeFromDifference, type FreshLabelOptions } from '../../compare/to-change.ts';
import type { Change } from '../../document/change.ts';
import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { shownLabel } from '../../document/shown-label.ts';
import { RDFS, SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, quadTerms, type Term, termKey } from '../../rdf/terms.ts';
import { summariseNested } from '../nested/summary.ts';
import { quadsOfSubjectIn } from '../nested/tree.ts';

export interface ComparedGraphs {
  readonly before: Graph;
  readonly after: Graph;
  readonly difference: GraphDifference;
}

export interface ValueDifference {
  readonly kind: 'added' | 'removed' | 'changed' | 'moved';
  readonly property: string;
  readonly before?: string;
  readonly after?: string;
  /** Rows of the earlier graph. */
  readonly removed: number[];
  /** Rows of the later graph. */
  readonly added: number[];
}

export interface ResourceDifference {
  readonly term: Term;
  readonly label: string;
  readonly kind: 'added' | 'removed' | 'changed';
  readonly values: ValueDifference[];
  /** On an added resource: the only removed one with its label, which was likely renamed to it. */
  renamedFrom?: Term;
}

const PARENTS = new Set([`${RDFS}subClassOf`, `${RDFS}subPropertyOf`, `${SKOS}broader`]);

/** The statements of named resources that lead to a row, or else the row itself. */
function leadingRows(graph: Graph, row: number): number[] {
  const seen = new Set([row]);
  const found: number[] = [];
  for (const at of seen) {
    const { subject } = graph.quad(at);
    if (subject.termType !== 'BlankNode') found.push(at);
    else for (const link of graph.rowsWith('object', graph.terms.find(subject))) seen.add(link);
  }
  return found.length > 0 ? found : [row];
}

function textOf(graph: Graph, term: Term, languages: readonly string[]): string {
  const nameOf = (named: Term): string =>
    shownLabel(graph, named, languages) ?? (localName(named.value) || named.value);
  if (term.termType === 'Literal') return term.language ? `${term.value} @${term.language}` : term.value;
  if (term.termType === 'BlankNode') return summariseNested(term, quadsOfSubjectIn(graph), nameOf) ?? '[]';
  if (term.termType !== 'Quad') return nameOf(term);
  const parts = [term.subject, term.predicate, term.object];
  return `<< ${parts.map((part) => textOf(graph, part, languages)).join(' ')} >>`;
}

function noteRenames(resources: readonly ResourceDifference[]): void {
  const byLabel = new Map<string, ResourceDifference[]>();
  for (const resource of resources) {
    if (resource.kind === 'changed' || resource.term.termType !== 'NamedNode') continue;
    const alike = byLabel.get(resource.label) ?? [];
    alike.push(resource);
    byLabel.set(resource.label, alike);
  }
  for (const [a, b, more] of byLabel.values()) {
    if (!b || more || a.kind === b.kind) continue;
    if (a.kind === 'added') a.renamedFrom = b.term;
    else b.renamedFrom = a.term;
  }
}

export function resourceDifferences(
  { before, after, difference }: ComparedGraphs,
  languages: readonly string[],
): ResourceDifference[] {
  const earlier = new Map<number, number>();
  difference.rows.forEach((old, row) => {
    if (old !== NO_ROW) earlier.set(row, old);
  });
  for (const [old, row] of difference.edited) {
    const [a, b] = [before.quad(old), after.quad(row)];
    if (a.subject.equals(b.subject) && a.predicate.equals(b.predicate)) earlier.set(row, old);
  }
  const later = new Map([...earlier].map(([row, old]) => [old, row]));
  const entries = new Map<string, { old?: number; row?: number; removed: number[]; added: number[] }>();
  const entry = (old?: number, row?: number) => {
    const found = entries.get(`${old} ${row}`) ?? { old, row, removed: [], added: [] };
    entries.set(`${old} ${row}`, found);
    return found;
  };
  for (const at of difference.removed) {
    for (const old of leadingRows(before, at)) entry(old, later.get(old)).removed.push(at);
  }
  for (const at of difference.added) {
    for (const row of leadingRows(after, at)) entry(earlier.get(row), row).added.push(at);
  }

  const describes = (graph: Graph, term: Term): boolean => graph.rowsWith('subject', graph.terms.find(term)).length > 0;
  const resources = new Map<string, ResourceDifference>();
  for (const { old, row, removed, added } of entries.values()) {
    const was = old === undefined ? undefined : before.quad(old);
    const now = row === undefined ? undefined : after.quad(row);
    const quad = was ?? now;
    if (!quad) continue;
    const graph = was ? before : after;
    const [subject, predicate, object] = quadTerms(quad);
    const isBlank = subject.termType === 'BlankNode';
    const paired = isBlank && !was ? difference.blanks.get(subject.value) : undefined;
    const term = paired === undefined ? subject : factory.blankNode(paired);
    const isNew = !was && (isBlank ? paired === undefined : !describes(before, term));
    const key = `${isNew} ${termKey(term)}`;
    const resource: ResourceDifference = resources.get(key) ?? {
      term,
      label: textOf(graph, subject, languages),
      kind: isNew ? 'added' : !isBlank && !describes(after, term) ? 'removed' : 'changed',
      values: [],
    };
    resources.set(key, resource);
    const isMove = PARENTS.has(predicate.value) && object.termType === 'NamedNode';
    resource.values.push({
      kind: !was ? 'added' : !now ? 'removed' : isMove ? 'moved' : 'changed',
      property: textOf(graph, predicate, languages),
      before: was && textOf(before, was.object, languages),
      after: now && textOf(after, now.object, languages),
      removed,
      added,
    });
  }
  const all = [...resources.values()];
  noteRenames(all);
  return all;
}

/** The change to `before` that takes some of `all` values. A row that an untaken value also removes stays. */
export function changeTaking(
  { before, after, difference }: ComparedGraphs,
  all: readonly ResourceDifference[],
  taken: ReadonlySet<ValueDifference>,
  options: FreshLabelOptions & { readonly label: string },
): Change {
  const left = all.flatMap(({ values }) => values.filter((value) => !taken.has(value)));
  const kept = new Set(left.flatMap((value) => (value.kind === 'removed' ? value.removed : [])));
  const removed = new Set([...taken].flatMap((value) => value.removed).filter((row) => !kept.has(row)));
  const added = [...new Set([...taken].flatMap((value) => value.added))];
  const edited = difference.edited.filter(([old]) => removed.has(old));
  return changeFromDifference(before, after, { ...difference, removed: [...removed], added, edited }, options);
}
