import { describeError, hasCode, isCancellation } from '../../task/problem.ts';
import { onWorkerStart, worker, workerFor } from '../../worker/client.ts';
import { registerCommands } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';
import { useProblemMarks } from '../state/problem-marks.ts';
import { showProblemsOf, useProblemQuery, useProblems } from '../state/problems.ts';
import { setRowMarks } from '../state/row-marks.ts';
import { useTableState } from '../state/table.ts';
import { pickShapes } from './shapes-input.tsx';

/** The first rows and the first write to storage come before any checking. */
const START_AFTER_MS = 300;

let watched: string | undefined;
let lastAsked = 0;

/** Nobody asked for this work, so its failure is for the panel and no alert. A closed document is no failure. */
function noteFailure(error: unknown): void {
  if (!hasCode(error, 'closed') && !isCancellation(error))
    useProblems.setState({ isChecking: false, failure: describeError(error) });
}

async function markRows(): Promise<void> {
  const asked = ++lastAsked;
  if (!useProblems.getState().summary?.total) return setRowMarks(new Map());
  const marks = await worker.problems.rowMarks(useTableState.getState().window.rows.map(({ row }) => row));
  if (asked !== lastAsked) return;
  setRowMarks(
    new Map(
      Array.from(marks, ([row, { level, text, resource }]) => [
        row,
        { tone: level, text, onPress: () => showProblemsOf(resource) },
      ]),
    ),
  );
}

function markResources(): void {
  const calls = workerFor(watched);
  const marksOf = async (keys: readonly string[]) =>
    (await calls.problems.resourceMarks(keys)).map((mark) =>
      mark && mark.level !== 'info'
        ? ({ tone: mark.level === 'error' ? 'danger' : 'warning', text: mark.text } as const)
        : undefined,
    );
  useProblemMarks.setState({ marksOf: useProblems.getState().summary?.total ? marksOf : undefined });
}

function watchShownDocument(): void {
  const { status } = useDocument.getState();
  const id = status && !status.loading ? status.id : undefined;
  if (id === watched) return;
  watched = id;
  useProblems.setState({ isChecking: id !== undefined }, true);
  useProblemQuery.setState({ scope: 'all', group: undefined });
  if (id === undefined) return;
  setTimeout(() => {
    if (watched !== id) return;
    workerFor(id)
      .problems.watch((news) => watched === id && useProblems.setState(news, true))
      .catch(noteFailure);
  }, START_AFTER_MS);
}

/** Has each document checked once it is open, and keeps the marks of the table and the navigator current. */
export function followProblems(): void {
  useDocument.subscribe(watchShownDocument);
  // The document is opened again in the new worker, and its status then starts the watch.
  onWorkerStart(() => {
    watched = undefined;
  });
  useProblems.subscribe(({ summary }, before) => {
    if (summary?.version === before.summary?.version) return;
    markResources();
    markRows().catch(noteFailure);
  });
  useTableState.subscribe(({ window }, before) => {
    if (window !== before.window && useProblems.getState().summary?.total) markRows().catch(noteFailure);
  });
  const isAvailable = (): boolean => watched !== undefined;
  registerCommands([
    { label: 'Check against shapes…', keywords: 'SHACL validate', isAvailable, run: pickShapes },
    {
      label: 'Choose the rules to check…',
      keywords: 'problems lint',
      isAvailable,
      run: async () => (await import('./rules-dialog.tsx')).showRules(),
    },
  ]);
}
