import type { CheckEntry } from '../../checks/checker.ts';
import type { CheckLevel } from '../../checks/finding.ts';
import type { CheckNarrator } from '../../checks/narrator.ts';
import { ownerOf, rowOfFinding } from '../../checks/places.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { groupBy } from '../../rdf/group-by.ts';
import type { TermKey } from '../../rdf/terms.ts';
import { linesOfQuads } from '../../save/locate.ts';
import { plural } from '../../text/plural.ts';
import type { Workspace } from '../workspace.ts';
import { problemsOf } from './follower.ts';
import { type ProblemView, viewProblem, worstLevel } from './problem-list.ts';

export interface ProblemMarking {
  readonly level: CheckLevel;
  readonly text: string;
  readonly resource: TermKey;
}

export interface ProblemLine extends ProblemMarking {
  readonly line: number;
}

export interface FormProblem extends ProblemView {
  readonly predicate?: TermKey;
}

const MOST_SAID = 3;
/** On one resource, and in the text. */
const MOST_MARKED = 500;

function marking(entries: readonly CheckEntry[], narrator: CheckNarrator): ProblemMarking {
  const said = entries.slice(0, MOST_SAID).map(({ finding }) => narrator.message(finding));
  if (entries.length > MOST_SAID) said.push(`And ${plural(entries.length - MOST_SAID, 'more problem')}.`);
  return { level: worstLevel(entries), text: said.join('\n'), resource: entries[0].resource };
}

export function rowMarks(workspace: Workspace, rows: readonly number[]): Promise<Map<number, ProblemMarking>> {
  const follower = problemsOf(workspace);
  const { graph } = workspace.document;
  return follower.whenSettled((narrator) => {
    const ends = rows
      .filter((row) => graph.rows.isFilled(row))
      .flatMap((row) => [graph.rows.subjects[row], graph.rows.objects[row]]);
    const resources = new Set([...new Set(ends)].map((id) => ownerOf(graph, graph.terms.key(id))));
    const entries = [...resources].flatMap((resource) => follower.on(resource).slice(0, MOST_MARKED));
    const byRow = groupBy(entries, ({ finding }) => rowOfFinding(graph, finding));
    return new Map([...byRow].flatMap(([row, here]) => (rows.includes(row) ? [[row, marking(here, narrator)]] : [])));
  });
}

export function resourceMarks(workspace: Workspace, keys: readonly TermKey[]): Promise<(ProblemMarking | undefined)[]> {
  const follower = problemsOf(workspace);
  return follower.whenSettled((narrator) =>
    keys.map((key) => (follower.on(key).length > 0 ? marking(follower.on(key), narrator) : undefined)),
  );
}

/** For the form: each problem with the field that it belongs under. */
export function ofResource(workspace: Workspace, key: TermKey): Promise<FormProblem[]> {
  const follower = problemsOf(workspace);
  return follower.whenSettled((narrator) =>
    follower
      .on(key)
      .slice(0, 50)
      .map((entry) => ({
        ...viewProblem(workspace, entry, narrator),
        predicate: entry.finding.focus === key ? entry.finding.predicate : undefined,
      })),
  );
}

/** `text` is the document as a save would write it. */
export async function lineMarks(workspace: Workspace, text: string, signal: AbortSignal): Promise<ProblemLine[]> {
  const follower = problemsOf(workspace);
  const { graph, source, sinceSource } = workspace.document;
  const marks = await follower.whenSettled((narrator) => {
    const shown = follower.entries.filter(({ state }) => state === 'shown');
    const first = [...shown.filter((entry) => follower.isFromEdits(entry)), ...shown].slice(0, MOST_MARKED);
    // Edits can renumber the blank nodes of the text, so these are then marked at their resource.
    const rowOf = ({ finding, resource }: CheckEntry): number =>
      rowOfFinding(graph, sinceSource.isEmpty || resource === finding.focus ? finding : { focus: resource });
    return [...groupBy(new Set(first), rowOf)].flatMap(([row, here]) =>
      row === NO_ROW ? [] : { quad: graph.quad(row), ...marking(here, narrator) },
    );
  });
  if (marks.length === 0) return [];
  const written = { ...source, bytes: new Blob([text]), gzip: false, bom: false, encoding: 'utf-8' };
  const lines = await linesOfQuads(
    written,
    marks.map(({ quad }) => quad),
    { signal },
  );
  return marks.flatMap(({ level, text, resource }, at) =>
    lines[at] ? { level, text, resource, line: lines[at] } : [],
  );
}
