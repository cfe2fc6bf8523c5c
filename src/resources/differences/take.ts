// Makes the change that gives one version some of the other's statements. Taking all of them gives the other graph.
import { relabel } from '../../compare/to-change.ts';
import { BY_SUBJECT, type Change } from '../../document/change.ts';
import { append } from '../../rdf/group-by.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import type { ResourceDiff } from './by-resource.ts';
import { renamedQuad } from './renames.ts';
import type { StatementDiff } from './statements.ts';
import { type ComparedVersion, type ComparedVersions, type DiffSide, OTHER_SIDE } from './versions.ts';

export interface TakingOptions {
  readonly label: string;
  /** The version that the change is for. */
  readonly into: DiffSide;
  /** Gives a label that this version has never used. */
  readonly freshLabel: () => string;
  /** Of these statements, the version's own value stays beside the one that it takes. */
  readonly keepingOwn?: ReadonlySet<StatementDiff>;
}

const isLoneNode = (version: ComparedVersion, term: Term): boolean =>
  term.termType === 'BlankNode' && version.twinBlank(term.value) === undefined;

/** A triple that went to another subject shows in two places, and is still one edit. */
function withOtherHalves(
  versions: ComparedVersions,
  all: StatementDiff[],
  chosen: Iterable<StatementDiff>,
): Set<StatementDiff> {
  const holders = (side: DiffSide): Map<number, StatementDiff> =>
    new Map(all.flatMap((statement) => statement.rows[side].map((row) => [row, statement])));
  const [olds, news] = [holders('before'), holders('after')];
  const halves = new Map<StatementDiff, StatementDiff[]>();
  for (const [old, row] of versions.edited) {
    const [a, b] = [olds.get(old), news.get(row)];
    if (!a || !b || a === b || a.kind === 'renamed' || b.kind === 'renamed') continue;
    if (!versions.isOneDocument && versions.before.quad(old).object.termType !== 'BlankNode') continue;
    append(halves, a, b);
    append(halves, b, a);
  }
  const taken = new Set(chosen);
  for (const statement of taken) for (const half of halves.get(statement) ?? []) taken.add(half);
  return taken;
}

/** A blank node that several statements share counts under the first. It arrives with any, and leaves with the last. */
function mindSharedNodes(
  own: ComparedVersion,
  leaving: Set<number>,
  other: ComparedVersion,
  arriving: Set<number>,
): void {
  const rowsBelow = (version: ComparedVersion, row: number): number[] => {
    const { object } = version.quad(row);
    return isLoneNode(version, object) ? version.rowsWith('subject', object) : [];
  };
  for (const row of arriving) for (const below of rowsBelow(other, row)) arriving.add(below);
  for (const row of leaving) for (const below of rowsBelow(own, row)) leaving.add(below);
  const staying = new Set(own.lone.filter((row) => !leaving.has(row)));
  for (const row of staying) for (const below of rowsBelow(own, row)) if (leaving.delete(below)) staying.add(below);
}

export function changeTaking(
  versions: ComparedVersions,
  resources: readonly ResourceDiff[],
  chosen: Iterable<StatementDiff>,
  { label, into, freshLabel, keepingOwn }: TakingOptions,
): Change {
  const from = OTHER_SIDE[into];
  const [own, other] = [versions[into], versions[from]];
  const all = resources.flatMap(({ statements }) => statements);
  const taken = withOtherHalves(versions, all, chosen);
  const plain = [...taken].filter(({ kind }) => kind !== 'renamed');
  const leaving = new Set(plain.flatMap((statement) => (keepingOwn?.has(statement) ? [] : statement.rows[into])));
  const arriving = new Set(plain.flatMap(({ rows }) => rows[from]));
  mindSharedNodes(own, leaving, other, arriving);

  // What is taken without its resource's new IRI gets the old one, and what stays behind goes along to a new IRI.
  const [toOther, toOwn] = [new Map<string, string>(), new Map<string, string>()];
  for (const statement of all.filter(({ kind }) => kind === 'renamed')) {
    const [ownIri, otherIri] = [into, from].map((side) => statement[side]?.value ?? '');
    if (taken.has(statement)) toOther.set(ownIri, otherIri);
    else toOwn.set(otherIri, ownIri);
  }

  const places = new Map(versions.edited.map(([old, row]) => (into === 'before' ? [row, old] : [old, row])));
  const labels = new Map<string, string>();
  const removed = Array.from(leaving, own.quad);
  const added: Quad[] = [];
  const rows: number[] = [];
  for (const row of toOther.size > 0 ? own.lone : []) {
    const quad = own.quad(row);
    const renamed = renamedQuad(quad, toOther);
    if (leaving.has(row) || renamed.equals(quad)) continue;
    removed.push(quad);
    added.push(renamed);
    rows.push(row);
  }
  for (const row of other.lone.filter((row) => arriving.has(row))) {
    const quad = renamedQuad(other.quad(row), toOwn);
    for (const name of blankLabelsIn(quad)) {
      const twin = versions.isOneDocument ? name : other.twinBlank(name);
      if (twin !== undefined) labels.set(name, twin);
    }
    added.push(relabel(quad, labels, freshLabel));
    rows.push(versions.isOneDocument ? row : (places.get(row) ?? BY_SUBJECT));
  }
  return { label, removed, added, rows };
}
