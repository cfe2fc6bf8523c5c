import type { TermId } from '../document/term-id.ts';
import type { Profile, ProfileNode } from '../profile/profile.ts';
import { Slicer } from '../task/slicer.ts';
import { Ranker } from './match/ranker.ts';
import { type Ranked, TopHits } from './match/top-hits.ts';
import { tierOf } from './name-fit.ts';
import { facetsOf, ShapeCounter } from './reply/facets.ts';
import { HitReader } from './reply/hits.ts';
import { measuredTree } from './reply/operators.ts';
import type { SearchHit, SearchOptions, SearchReply, SearchRequest } from './request.ts';
import { requestText } from './request-text.ts';
import { allOf, pagingOf, Runner, type SearchRun } from './run.ts';
import type { SearchIndex } from './search-index.ts';
import { groupedRows } from './segments/row-source.ts';

export const ENGINE = 'Quadrille search';
/** Sorts after every real date. */
const UNDATED = -8.64e15;

interface Outcome {
  readonly run: SearchRun;
  readonly total: number;
  readonly bestFit: number;
  readonly best: readonly Ranked[];
  readonly shapes?: ShapeCounter;
  readonly ms: number;
}

export interface SearchRanking {
  readonly total: number;
  /** The page that was asked for. */
  readonly ranked: readonly { readonly run: SearchRun; readonly entity: Ranked }[];
  readonly outcomes: readonly Outcome[];
  readonly incomplete?: string;
}

function whyIncomplete(runner: Runner, runs: readonly SearchRun[]): string | undefined {
  if (runner.stopped || !runs.some(({ execution }) => execution.isCutShort)) return runner.stopped;
  return 'A join was cut short, because too many entities match what is in its braces.';
}

/** The total and one page of entities in order, with nothing read from the graph. */
export async function rank(
  indexes: readonly SearchIndex[],
  request: SearchRequest,
  options: SearchOptions = {},
  runner: Runner = new Runner(request, options),
): Promise<SearchRanking> {
  const { page, pageSize } = pagingOf(request);
  const outcomes: Outcome[] = [];
  for (const index of indexes) {
    const dateOf = (subject: TermId): number => index.options.originOf?.(subject)?.date ?? UNDATED;
    const outcome = await runner.steadily(index, async (run) => {
      const top = new TopHits(page * pageSize, new Ranker(run), request.sortbydate ? dateOf : undefined);
      const shapes = options.facets ? new ShapeCounter(index.graph.terms) : undefined;
      await run.execution.run(run.request.query, allOf(shapes ? [top, shapes] : [top]));
      return { run, total: top.total, bestFit: top.bestFit, best: top.best(), shapes, ms: runner.clock.end('query') };
    });
    outcomes.push(outcome);
  }
  const all = outcomes.flatMap(({ run, best }) => best.map((entity) => ({ run, entity })));
  // Each collection has its own statistics, so its bonus for a whole label need not outweigh the other's scores.
  if (outcomes.length > 1)
    all.sort(({ entity: a }, { entity: b }) => b.date - a.date || tierOf(b.fit) - tierOf(a.fit) || b.score - a.score);
  return {
    total: outcomes.reduce((sum, { total }) => sum + total, 0),
    ranked: all.slice((page - 1) * pageSize, page * pageSize),
    outcomes,
    incomplete: whyIncomplete(
      runner,
      outcomes.map(({ run }) => run),
    ),
  };
}

function profileOf(request: SearchRequest, { outcomes, total, incomplete }: SearchRanking, { clock }: Runner): Profile {
  const roots = outcomes.map(({ run, total: rows, ms }): ProfileNode => {
    const tree = { totalMs: ms, ...measuredTree(run.request.query, run.execution), rows };
    return outcomes.length === 1 ? tree : { name: run.index.name, role: 'section', children: [tree] };
  });
  const { phases, totalMs } = clock;
  const details = Object.fromEntries(
    outcomes.map(({ run }) => [`entities in the ${run.index.name}`, run.execution.stats.entities]),
  );
  return { engine: ENGINE, query: requestText(request), totalMs, phases, roots, rows: total, incomplete, details };
}

/** Searches one or more collections as one. Throws a `QueryError` for a fault in the request's text. */
export async function search(
  indexes: readonly SearchIndex[],
  request: SearchRequest,
  options: SearchOptions = {},
): Promise<SearchReply> {
  const runner = new Runner(request, options);
  const ranking = await rank(indexes, request, options, runner);
  const { outcomes, ranked, total, incomplete } = ranking;
  const facets = options.facets ? facetsOf(outcomes.flatMap(({ shapes }) => shapes ?? [])) : undefined;
  if (facets) runner.clock.end('facets');
  const readers = new Map(outcomes.map(({ run }) => [run, new HitReader(run, request.field)]));
  const slicer = new Slicer();
  const hits: SearchHit[] = [];
  for (const { run, entity } of ranked) {
    if (slicer.due) await slicer.pause();
    const hit = readers.get(run)?.read(entity);
    if (hit) hits.push(hit);
  }
  runner.clock.end('fetch');
  const bestFit = Math.max(...outcomes.map((outcome) => outcome.bestFit));
  return {
    hits,
    total,
    bestFit,
    ...pagingOf(request),
    facets,
    incomplete,
    profile: profileOf(request, ranking, runner),
  };
}

/** Adds the blank nodes under the entities, in slices. */
async function addBlankNodes(
  { graph, corpus }: SearchIndex,
  subjects: Set<TermId>,
  signal?: AbortSignal,
): Promise<void> {
  const slicer = new Slicer(signal);
  const source = await groupedRows(graph, corpus.kinds, slicer);
  // A set's iterator also visits what is added meanwhile.
  for (const subject of subjects) {
    for (const row of source.rowsOf(subject)) {
      if (corpus.kinds.isBlank(graph.rows.objects[row])) subjects.add(graph.rows.objects[row]);
    }
    if (slicer.due) await slicer.pause();
  }
}

/** Every matching entity, unranked. */
export async function matchingSubjects(
  index: SearchIndex,
  request: SearchRequest,
  options: SearchOptions & { readonly withBlankNodes?: boolean } = {},
): Promise<{ subjects: Set<TermId>; incomplete?: string }> {
  const runner = new Runner(request, options);
  return runner.steadily(index, async (run) => {
    const subjects = new Set<TermId>();
    await run.execution.run(run.request.query, { collect: ({ data }, doc) => subjects.add(data.subjects[doc]) });
    if (options.withBlankNodes) await addBlankNodes(index, subjects, options.signal);
    return { subjects, incomplete: whyIncomplete(runner, [run]) };
  });
}
