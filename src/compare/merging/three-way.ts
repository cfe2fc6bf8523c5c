import type { Graph } from '../../document/graph.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { FIRST_TERM } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { blankLabelsIn } from '../../rdf/term-parts.ts';
import type { Quad } from '../../rdf/terms.ts';
import { isPause, type Steps } from '../steps.ts';
import { type FreshLabelOptions, freshLabels } from '../to-change.ts';
import { compareSides } from './same-additions.ts';
import { factKey, MergeVersion } from './version.ts';

export type MergeSide = 'ours' | 'theirs';
export type MergeVersions<T> = Record<'base' | MergeSide, T>;

export const SIDES: readonly MergeSide[] = ['ours', 'theirs'];

/** A quad that one side, or both, added or removed. */
export interface DisputedQuad {
  readonly key: string;
  readonly quad: Quad;
  /** Where each version has it: in no row, in one, or in several that spell a language tag differently. */
  readonly rows: MergeVersions<number[]>;
  /** What a side that removed it put in its place. */
  readonly successors: Partial<Record<MergeSide, DisputedQuad>>;
}

export interface ThreeWay extends MergeVersions<MergeVersion> {
  readonly disputed: Map<string, DisputedQuad>;
  /** The labels of the blank nodes that each version has. */
  readonly blanks: MergeVersions<Set<string>>;
}

export const isIn = (quad: DisputedQuad, version: 'base' | MergeSide): boolean => quad.rows[version].length > 0;

/** The side that added or removed the quad, unless both did. */
export function soleAuthor(quad: DisputedQuad): MergeSide | undefined {
  if (isIn(quad, 'ours') === isIn(quad, 'theirs')) return undefined;
  return isIn(quad, 'ours') === isIn(quad, 'base') ? 'theirs' : 'ours';
}

/** The labels in the graph's rows. Its dictionary also has those of rows that were removed. */
function* labelsOf({ terms, rows }: Graph): Steps<Set<string>> {
  const isUsed = new Uint8Array(terms.limit);
  for (const column of [rows.subjects, rows.predicates, rows.objects, rows.graphs]) {
    for (let row = 0; row < rows.limit; row++) if (rows.isFilled(row)) isUsed[column[row]] = 1;
    yield;
  }
  const labels = new Set<string>();
  for (let id = FIRST_TERM; id < terms.limit; id++) {
    const start = isUsed[id] ? terms.key(id)[0] : '';
    if (start === '_' || start === '[') for (const label of blankLabelsIn(terms.term(id))) labels.add(label);
    if (isPause(id)) yield;
  }
  return labels;
}

/** Gives the blank nodes of three graphs one set of labels, ours where we have the node, and lists what changed. */
export function* threeWay(graphs: MergeVersions<Graph>, options: FreshLabelOptions): Steps<ThreeWay> {
  const { ours, theirs, shared: theirLabels } = yield* compareSides(graphs.base, graphs.ours, graphs.theirs);
  const fresh = freshLabels(graphs.ours, options);
  const baseLabels = new Map(Array.from(ours.blanks, ([own, base]) => [base, own]));
  for (const label of yield* labelsOf(graphs.base)) if (!baseLabels.has(label)) baseLabels.set(label, fresh());
  for (const [own, base] of theirs.blanks) theirLabels.set(own, baseLabels.get(base) as string);
  for (const label of yield* labelsOf(graphs.theirs)) if (!theirLabels.has(label)) theirLabels.set(label, fresh());
  const versions = {
    base: new MergeVersion(graphs.base, baseLabels),
    ours: new MergeVersion(graphs.ours),
    theirs: new MergeVersion(graphs.theirs, theirLabels),
  };

  const disputed = new Map<string, DisputedQuad>();
  function* note(version: 'base' | MergeSide, rows: Iterable<number>): Steps<Map<number, DisputedQuad>> {
    const byRow = new Map<number, DisputedQuad>();
    for (const row of rows) {
      const quad = versions[version].quad(row);
      const key = factKey(quad);
      const entry = disputed.get(key) ?? { key, quad, rows: { base: [], ours: [], theirs: [] }, successors: {} };
      entry.rows[version].push(row);
      disputed.set(key, entry);
      byRow.set(row, entry);
      if (isPause(byRow.size)) yield;
    }
    return byRow;
  }
  const removed = yield* note(
    'base',
    [...new Set([...ours.removed, ...theirs.removed])].sort(graphs.base.rows.compare),
  );
  for (const [side, difference] of [['theirs', theirs] as const, ['ours', ours] as const]) {
    const added = yield* note(side, difference.added);
    for (const [baseRow, row] of difference.edited) {
      (removed.get(baseRow) as DisputedQuad).successors[side] = added.get(row);
    }
    const kept = new Map<number, number[]>();
    difference.rows.forEach((baseRow, row) => {
      if (baseRow !== NO_ROW && removed.has(baseRow)) append(kept, baseRow, row);
    });
    for (const [baseRow, rows] of kept) removed.get(baseRow)?.rows[side].push(...rows);
  }
  const blanks = {
    base: new Set(baseLabels.values()),
    ours: yield* labelsOf(graphs.ours),
    theirs: new Set(theirLabels.values()),
  };
  return { ...versions, disputed, blanks };
}
