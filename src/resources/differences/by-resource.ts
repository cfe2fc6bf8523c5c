// Reads a difference of rows as people would tell it. Renames take their rows first, then moves; the rows that are left
// go to the statements that they are part of, and those to their resources.
import { isPause, runSliced, type Steps } from '../../compare/steps.ts';
import { append, groupBy } from '../../rdf/group-by.ts';
import { type Term, termKey } from '../../rdf/terms.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { moveStatements } from './moves.ts';
import { findRenames, type IriRenames, renamedTerm, renameStatements } from './renames.ts';
import { type DifferenceKind, ownerOf, type StatementDiff, type TopKey, topAt, topFinder } from './statements.ts';
import { type ComparedVersions, DIFF_SIDES, type DiffSide, type DiffSides } from './versions.ts';

export interface ResourceDiff {
  /** Tells it from the others, also after further edits. */
  readonly key: string;
  readonly resource: Term;
  /** The version that has `resource`: the later, unless it was removed. */
  readonly side: DiffSide;
  readonly status: DifferenceKind;
  readonly statements: readonly StatementDiff[];
}

export interface GroupingOptions extends TaskOptions {
  /** Leaves a renamed resource as one that was removed and one that was added. */
  readonly noRenames?: boolean;
}

type Rows = DiffSides<readonly number[]>;

function without(rows: Rows, statements: readonly StatementDiff[]): Rows {
  const [before, after] = DIFF_SIDES.map((side) => {
    const claimed = new Set(statements.flatMap((statement) => statement.rows[side]));
    return rows[side].filter((row) => !claimed.has(row));
  });
  return { before, after };
}

/** A triple that was edited and is still about the same resource is the same statement. */
function* plainStatements(
  versions: ComparedVersions,
  rows: Rows,
  renames: IriRenames,
  renamed: readonly StatementDiff[],
): Steps<StatementDiff[]> {
  const twins = { before: new Map<number, number>(), after: new Map<number, number>() };
  const twin = (old: number, row: number): void => {
    twins.before.set(old, row);
    twins.after.set(row, old);
  };
  for (const { rows } of renamed) for (const [at, old] of rows.before.entries()) twin(old, rows.after[at]);
  const [olds, news] = DIFF_SIDES.map((side) => new Set(rows[side]));
  for (const [turn, [old, row]] of versions.edited.entries()) {
    const was = renamedTerm(versions.before.quad(old).subject, renames);
    if (olds.has(old) && news.has(row) && was.equals(versions.after.quad(row).subject)) twin(old, row);
    if (isPause(turn)) yield;
  }
  // An edit in a renamed resource differs in two terms, so it has not been paired.
  const [lost, gained] = DIFF_SIDES.map((side) => {
    const iris = new Set(side === 'before' ? renames.keys() : renames.values());
    const isLeftOver = (row: number): boolean =>
      !twins[side].has(row) && iris.has(versions[side].quad(row).subject.value);
    return groupBy(iris.size > 0 ? rows[side].filter(isLeftOver) : [], (row) => {
      const { subject, predicate } = versions[side].quad(row);
      return `${renamedTerm(subject, renames).value} ${predicate.value}`;
    });
  });
  for (const [slot, [old, ...more]] of lost) {
    const successors = gained.get(slot);
    if (more.length === 0 && successors?.length === 1) twin(old, successors[0]);
  }

  const statements = new Map<string, StatementDiff>();
  for (const side of ['after', 'before'] as const) {
    const version = versions[side];
    const topOf = topFinder(version);
    const twinOf = (top: TopKey): TopKey | undefined =>
      typeof top === 'string' ? version.twinBlank(top) : (twins[side].get(top) ?? version.twinRow(top));
    for (const [turn, row] of rows[side].entries()) {
      const top = topOf(row);
      const [old, now] = side === 'after' ? [twinOf(top), top] : [top, twinOf(top)];
      const key = JSON.stringify([old, now]);
      let statement = statements.get(key);
      if (!statement) {
        const before = old === undefined ? undefined : topAt(versions.before, old);
        const after = now === undefined ? undefined : topAt(versions.after, now);
        const owner = after ? ownerOf(versions.after, after) : ownerOf(version, topAt(version, top));
        const kind = !before ? 'added' : after ? 'changed' : 'removed';
        statement = { kind, owner, before, after, rows: { before: [], after: [] } };
        statements.set(key, statement);
      }
      statement.rows[side].push(row);
      if (isPause(turn)) yield;
    }
  }
  return [...statements.values()];
}

function* groupingSteps(versions: ComparedVersions, { noRenames }: GroupingOptions): Steps<ResourceDiff[]> {
  const renames: IriRenames = noRenames ? new Map() : yield* findRenames(versions);
  const renamed = yield* renameStatements(versions, renames);
  const rows = without({ before: versions.before.lone, after: versions.after.lone }, renamed);
  const moved = yield* moveStatements(versions, rows, renames);
  const plain = yield* plainStatements(versions, without(rows, moved), renames, renamed);

  const groups = new Map<string, StatementDiff[]>();
  for (const statement of [...renamed, ...moved, ...plain]) {
    const owner = statement.after ? statement.owner : renamedTerm(statement.owner, renames);
    append(groups, termKey(owner) + (owner.termType === 'BlankNode' && !statement.after ? ' before' : ''), statement);
  }
  const placed: { diff: ResourceDiff; place: number }[] = [];
  for (const [key, statements] of groups) {
    const [{ kind, owner: resource }] = statements;
    const [was, is] = DIFF_SIDES.map((side) => versions[side].rowsWith('subject', resource).at(0));
    const isTold = kind === 'renamed' || kind === 'moved' || resource.termType === 'BlankNode';
    const isInBoth = (was === undefined) === (is === undefined);
    const status = isTold ? kind : isInBoth ? 'changed' : was === undefined ? 'added' : 'removed';
    const side = status === 'removed' ? 'before' : 'after';
    const place = versions[side].placeOf((side === 'before' ? was : is) ?? 0);
    placed.push({ diff: { key, resource, side, status, statements }, place });
    if (isPause(placed.length)) yield;
  }
  const isLast = ({ side }: ResourceDiff): number => Number(side === 'before');
  return placed.sort((a, b) => isLast(a.diff) - isLast(b.diff) || a.place - b.place).map(({ diff }) => diff);
}

/** Resources that are still there come in the later file's order, and then those that were removed. */
export function byResource(versions: ComparedVersions, options: GroupingOptions = {}): Promise<ResourceDiff[]> {
  return runSliced(groupingSteps(versions, options), 'Comparing', options);
}
