import type { CheckEntry } from '../../checks/checker.ts';
import { CHECK_LEVELS, type CheckLevel } from '../../checks/finding.ts';
import type { CheckNarrator } from '../../checks/narrator.ts';
import { rowOfFinding } from '../../checks/places.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { completePending } from '../../resources/changes/complete-change.ts';
import { PendingChange } from '../../resources/changes/pending-change.ts';
import { Slicer } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { type ChangePreview, stageChange } from '../operations/change-preview.ts';
import type { Workspace } from '../workspace.ts';
import { type ProblemFollower, type ProblemNews, problemsOf } from './follower.ts';

export type ProblemScope = 'all' | 'edits' | 'accepted';

export interface ProblemQuery {
  readonly by: 'kind' | 'resource';
  readonly scope: ProblemScope;
  /** The group to open; the first, if it is not there. */
  readonly group?: string;
  /** How many groups, and how many of the open one's problems, to give. */
  readonly groups: number;
  readonly problems: number;
}

export interface ProblemGroup {
  readonly key: string;
  readonly title: string;
  readonly level: CheckLevel;
  readonly count: number;
  readonly fromEdits: number;
}

export interface ProblemView {
  readonly id: string;
  readonly rule: string;
  readonly kind: string;
  readonly level: CheckLevel;
  readonly resource: TermKey;
  readonly resourceName: string;
  readonly message: string;
  /** Why a nested shape failed; deeper lines start with spaces. */
  readonly reasons: readonly string[];
  readonly isFromEdits: boolean;
  /** Negative if the document has no row for it. */
  readonly row: number;
  /** The cell to go to: 2 when the object is at fault. */
  readonly position: number;
  readonly fixes: readonly { readonly id: string; readonly label: string; readonly forAll?: string }[];
}

export interface ProblemListing {
  readonly groups: readonly ProblemGroup[];
  readonly groupCount: number;
  readonly open?: ProblemGroup;
  readonly problems: readonly ProblemView[];
}

const rankOf = ({ finding }: CheckEntry): number => CHECK_LEVELS.indexOf(finding.level);
const worstRank = (entries: readonly CheckEntry[]): number =>
  entries.reduce((rank, entry) => Math.min(rank, rankOf(entry)), 2);
export const worstLevel = (entries: readonly CheckEntry[]): CheckLevel => CHECK_LEVELS[worstRank(entries)];

function inScope(follower: ProblemFollower, scope: ProblemScope): CheckEntry[] {
  const state = scope === 'accepted' ? scope : 'shown';
  return follower.entries.filter(
    (entry) => entry.state === state && (scope !== 'edits' || follower.isFromEdits(entry)),
  );
}

export function watch(workspace: Workspace, listener: (news: ProblemNews) => unknown): void {
  const follower = problemsOf(workspace);
  follower.listener = listener;
  follower.refresh();
}

export function viewProblem(workspace: Workspace, entry: CheckEntry, narrator: CheckNarrator): ProblemView {
  const { graph } = workspace.document;
  const { finding, id, kind, resource } = entry;
  const row = rowOfFinding(graph, finding);
  return {
    id,
    rule: finding.rule,
    kind,
    level: finding.level,
    resource,
    resourceName: narrator.words.name(resource),
    message: narrator.message(finding),
    reasons: narrator.reasons(finding),
    isFromEdits: problemsOf(workspace).isFromEdits(entry),
    row,
    position: row >= 0 && graph.terms.key(graph.rows.objects[row]) === finding.value ? 2 : 0,
    fixes: narrator.fixes(finding).map(({ id, label, forAll }) => ({ id, label, forAll })),
  };
}

/** What the user's edits brought in comes first, then the worst, then the file's order. */
export function list(workspace: Workspace, query: ProblemQuery): Promise<ProblemListing> {
  const follower = problemsOf(workspace);
  const { terms } = workspace.document.graph;
  const placeOf = (key: TermKey): number => terms.find(termFromKey(key));
  return follower.whenSettled((narrator) => {
    const all = Array.from(
      groupBy(inScope(follower, query.scope), (entry) => entry[query.by]),
      ([key, entries]) => ({
        key,
        entries,
        rank: worstRank(entries),
        fromEdits: entries.filter((entry) => follower.isFromEdits(entry)).length,
        place: query.by === 'kind' ? -entries.length : placeOf(key),
      }),
    ).sort((a, b) => Math.sign(b.fromEdits) - Math.sign(a.fromEdits) || a.rank - b.rank || a.place - b.place);
    const view = ({ key, entries, rank, fromEdits }: (typeof all)[number]): ProblemGroup => ({
      key,
      title: query.by === 'kind' ? narrator.title(entries[0].finding) : narrator.words.name(key),
      level: CHECK_LEVELS[rank],
      count: entries.length,
      fromEdits,
    });
    const open = all.find(({ key }) => key === query.group) ?? all.at(0);
    const problems = (open?.entries ?? [])
      .map((entry) => ({
        entry,
        isOld: Number(!follower.isFromEdits(entry)),
        rank: rankOf(entry),
        place: placeOf(entry.resource),
      }))
      .sort((a, b) => a.isOld - b.isOld || a.rank - b.rank || a.place - b.place)
      .slice(0, query.problems)
      .map(({ entry }) => viewProblem(workspace, entry, narrator));
    return { groups: all.slice(0, query.groups).map(view), groupCount: all.length, open: open && view(open), problems };
  });
}

/** One problem, or all of a kind that are in a scope. */
export type FixTarget = { readonly id: string } | { readonly kind: string; readonly scope: ProblemScope };

export function planFix(
  workspace: Workspace,
  target: FixTarget,
  fixId: string,
  signal: AbortSignal,
): Promise<ChangePreview> {
  const follower = problemsOf(workspace);
  const plan = async (narrator: CheckNarrator) => {
    const entries =
      'id' in target
        ? follower.entries.filter(({ id }) => id === target.id)
        : inScope(follower, target.scope).filter(({ kind }) => kind === target.kind);
    const pending = new PendingChange(workspace.document.graph);
    const slicer = new Slicer(signal);
    const notes: string[] = [];
    let [label, left] = ['Fix', 0];
    for (const { finding } of entries) {
      const fix = narrator.fixes(finding).find(({ id }) => id === fixId);
      const decided = fix?.apply(pending);
      if (Array.isArray(decided)) notes.push(...decided);
      if (fix) label = ('kind' in target && fix.forAll) || fix.label;
      else left++;
      if (slicer.due) await slicer.pause();
    }
    if (left > 0) notes.push(`This fix does not fit ${plural(left, 'other problem')} of the kind.`);
    completePending(pending);
    return { change: pending.toChange(label), notes };
  };
  return workspace.withPlan(
    async () => await follower.whenSettled(plan),
    ({ change, notes }, revision) => stageChange(workspace, change, revision, { notes }),
  );
}
