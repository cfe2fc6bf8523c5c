import { isPause, type Steps } from '../../compare/steps.ts';
import { RDFS, SKOS } from '../../rdf/namespaces.ts';
import type { Term } from '../../rdf/terms.ts';
import { type IriRenames, renamedTerm } from './renames.ts';
import type { StatementDiff } from './statements.ts';
import { type ComparedVersions, DIFF_SIDES, type DiffSides } from './versions.ts';

const UP = new Set([`${RDFS}subClassOf`, `${RDFS}subPropertyOf`, `${SKOS}broader`, `${SKOS}topConceptOf`]);
const DOWN = new Set([`${SKOS}narrower`, `${SKOS}hasTopConcept`]);

interface ChangedParents {
  readonly child: Term;
  readonly parents: DiffSides<Map<string, Term>>;
  readonly rows: DiffSides<number[]>;
}

/** What lost one parent and gained another. The links of both directions are one difference, so they are taken together. */
export function* moveStatements(
  versions: ComparedVersions,
  rows: DiffSides<readonly number[]>,
  renames: IriRenames,
): Steps<StatementDiff[]> {
  const children = new Map<string, ChangedParents>();
  for (const side of DIFF_SIDES) {
    for (const [turn, row] of rows[side].entries()) {
      if (isPause(turn)) yield;
      const { subject, predicate, object } = versions[side].quad(row);
      const isUp = UP.has(predicate.value);
      if (!isUp && !DOWN.has(predicate.value)) continue;
      if (subject.termType !== 'NamedNode' || object.termType !== 'NamedNode') continue;
      const [below, parent] = isUp ? [subject, object] : [object, subject];
      const child = side === 'before' ? renamedTerm(below, renames) : below;
      const changed: ChangedParents = children.get(child.value) ?? {
        child,
        parents: { before: new Map(), after: new Map() },
        rows: { before: [], after: [] },
      };
      changed.parents[side].set(parent.value, parent);
      changed.rows[side].push(row);
      children.set(child.value, changed);
    }
  }
  return [...children.values()].flatMap(({ child, parents, rows }): StatementDiff[] => {
    const [from, to] = DIFF_SIDES.map((side) => [...parents[side].values()]);
    const isMove = from.length === 1 && to.length === 1 && !renamedTerm(from[0], renames).equals(to[0]);
    return isMove ? [{ kind: 'moved', owner: child, before: from[0], after: to[0], rows }] : [];
  });
}
