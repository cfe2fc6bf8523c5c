// Finds the resources that were likely given another IRI, and gathers the triples that differ by nothing else, links
// from elsewhere included, into one difference for each.
import { isPause, type Steps } from '../../compare/steps.ts';
import { append, groupBy } from '../../rdf/group-by.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, mapTerms, type Quad, quadKey, quadTerms, type Term } from '../../rdf/terms.ts';
import type { StatementDiff } from './statements.ts';
import type { ComparedVersion, ComparedVersions } from './versions.ts';

/** From one IRI to another. */
export type IriRenames = ReadonlyMap<string, string>;

export function renamedTerm(term: Term, renames: IriRenames): Term {
  const iri = term.termType === 'NamedNode' ? renames.get(term.value) : undefined;
  return iri === undefined ? term : factory.namedNode(iri);
}

export const renamedQuad = (quad: Quad, renames: IriRenames): Quad =>
  renames.size === 0 ? quad : mapTerms(quad, (term) => renamedTerm(term, renames));

const irisIn = (term: Term): string[] =>
  term.termType === 'Quad'
    ? quadTerms(term as Quad).flatMap(irisIn)
    : term.termType === 'NamedNode'
      ? [term.value]
      : [];

const isText = (term: Term): boolean =>
  term.termType === 'Literal' && (term.language !== '' || term.datatype.value === XSD_STRING);

/** The named resources that only `own` describes, with their labels and their numbers of triples. */
function* onlyIn(own: ComparedVersion, other: ComparedVersion): Steps<Map<string, { label?: string; size: number }>> {
  const found = new Map<string, { label?: string; size: number }>();
  const shared = new Set<string>();
  for (const [turn, row] of own.lone.entries()) {
    if (isPause(turn)) yield;
    const { subject } = own.quad(row);
    if (subject.termType !== 'NamedNode' || shared.has(subject.value)) continue;
    const known = found.get(subject.value);
    if (known) known.size++;
    else if (other.rowsWith('subject', subject).length > 0) shared.add(subject.value);
    else found.set(subject.value, { label: own.labelOf(subject), size: 1 });
  }
  return found;
}

/**
 * One resource went and another came. They are the same if they alone have a label, or if most triples went along. Any
 * two siblings share their type and parent, so where there are labels, a text must be among those triples.
 */
export function* findRenames({ before, after, edited }: ComparedVersions): Steps<IriRenames> {
  const renames = new Map<string, string>();
  const gone = yield* onlyIn(before, after);
  if (gone.size === 0) return renames;
  const come = yield* onlyIn(after, before);
  const taken = new Set<string>();
  const pair = (old: string, now: string): void => {
    if (renames.has(old) || taken.has(now)) return;
    renames.set(old, now);
    taken.add(now);
  };

  const carried = new Map<string, [Quad, Quad][]>();
  for (const [turn, [old, row]] of edited.entries()) {
    const [was, is] = [before.quad(old), after.quad(row)];
    const isCarried = gone.has(was.subject.value) && come.has(is.subject.value);
    if (isCarried) append(carried, `${was.subject.value} ${is.subject.value}`, [was, is]);
    if (isPause(turn)) yield;
  }
  for (const pairs of carried.values()) {
    const [old, now] = pairs[0].map(({ subject }) => subject.value);
    const { label, size = 0 } = gone.get(old) ?? {};
    const isTelling =
      label === undefined || pairs.some(([was, is]) => isText(was.object) && was.object.equals(is.object));
    if (isTelling && pairs.length * 2 > size) pair(old, now);
  }

  const [olds, news] = [gone, come].map((found) => groupBy(found.keys(), (iri) => found.get(iri)?.label));
  for (const [label, [old, ...namesakes]] of olds) {
    const successors = label === undefined ? undefined : news.get(label);
    if (namesakes.length === 0 && successors?.length === 1) pair(old, successors[0]);
  }
  return renames;
}

/** The rows of each statement correspond one to one. */
export function* renameStatements({ before, after }: ComparedVersions, renames: IriRenames): Steps<StatementDiff[]> {
  if (renames.size === 0) return [];
  const statements = new Map<string, StatementDiff>();
  for (const [old, now] of renames) {
    const [was, is] = [old, now].map((iri) => factory.namedNode(iri));
    statements.set(old, { kind: 'renamed', owner: is, before: was, after: is, rows: { before: [], after: [] } });
  }
  const arrivals = new Map<string, number>();
  for (const [turn, row] of after.lone.entries()) {
    // No label has a space, so a new node matches none.
    const inEarlierLabels = mapBlankNodes(after.quad(row), ({ value }) =>
      factory.blankNode(after.twinBlank(value) ?? ' '),
    );
    arrivals.set(quadKey(inEarlierLabels), row);
    if (isPause(turn)) yield;
  }
  for (const [turn, old] of before.lone.entries()) {
    if (isPause(turn)) yield;
    const quad = before.quad(old);
    const statement = statements.get(irisIn(quad).find((iri) => renames.has(iri)) ?? '');
    const key = statement && quadKey(renamedQuad(quad, renames));
    const row = key === undefined ? undefined : arrivals.get(key);
    if (!statement || !key || row === undefined) continue;
    arrivals.delete(key);
    statement.rows.before.push(old);
    statement.rows.after.push(row);
  }
  return [...statements.values()];
}
