import type { ProfileNode } from '../../profile/profile.ts';
import { sum } from '../../profile/statistics.ts';
import { type SearchExecution, statsOf } from '../match/execution.ts';
import { STEPS } from '../match/timed-matcher.ts';
import { childrenOf, type Query, queryText } from '../query/query.ts';
import type { LexiconToken } from '../segments/lexicon.ts';
import type { Segment } from '../segments/segment.ts';

const NAMES: Readonly<Record<Query['kind'], string>> = {
  term: 'TermQuery',
  phrase: 'PhraseQuery',
  set: 'SetQuery',
  subject: 'SubjectQuery',
  bool: 'BooleanQuery',
  twig: 'TwigQuery',
  join: 'SemiJoin',
  object: 'ObjectQuery',
  filter: 'Filter',
  all: 'MatchAll',
  none: 'MatchNone',
};

function headOf(query: Query): Pick<ProfileNode, 'name' | 'description' | 'expandedTerms'> {
  const description = queryText(query);
  if (query.kind !== 'set') return { name: NAMES[query.kind], description };
  const name = `${query.name}Query`;
  return query.name === 'Range' ? { name, description } : { name, description, expandedTerms: query.tokens.length };
}

/** The operator tree with what a run measured. */
export function measuredTree(query: Query, execution: SearchExecution): ProfileNode {
  const times = execution.times?.get(query);
  const join = execution.joins.get(query);
  return {
    ...headOf(query),
    ...(join && {
      totalMs: join.ms,
      rows: join.terms,
      details: {
        size: join.terms,
        size_in_bytes: join.bytes,
        cache_hit: join.isCacheHit,
        is_pruned: join.isCutShort,
        took_ms: Math.round(join.ms * 1000) / 1000,
      },
      incomplete: join.isCutShort ? 'The inner side of the join was cut short.' : undefined,
    }),
    ...(times && {
      totalMs: STEPS.reduce((sum, step) => sum + times.ms[step], 0),
      breakdown: STEPS.map((step) => ({ name: step, ms: times.ms[step], count: times.counts[step] })),
    }),
    children: childrenOf(query).map((child) => measuredTree(child, execution)),
  };
}

type Planned = ProfileNode & { readonly estimatedRows: number; readonly estimatedCost: number };

/**
 * The operator tree with estimates, from the lengths of postings alone. Rows are entities, at most: a conjunction has
 * those of its rarest clause. Cost is the number of postings and entities that may have to be read.
 */
export function plannedTree(query: Query, segments: readonly Segment[]): Planned {
  const { entities } = statsOf(segments);
  const children = childrenOf(query).map((child) => plannedTree(child, segments));
  const rows = children.map(({ estimatedRows }) => estimatedRows);
  const count = (token: LexiconToken): number => sum(segments.map((segment) => segment.count(token)));
  const planned = (estimatedRows: number, ownCost: number): Planned => ({
    ...headOf(query),
    estimatedRows: Math.min(estimatedRows, entities),
    estimatedCost: ownCost + sum(children.map(({ estimatedCost }) => estimatedCost)),
    children,
  });
  switch (query.kind) {
    case 'term':
      return planned(count(query.token), count(query.token));
    case 'phrase':
      return planned(Math.min(...query.tokens.map(count)), sum(query.tokens.map(count)));
    case 'set': {
      const postings = sum(query.tokens.map(count));
      return planned(postings, postings);
    }
    case 'subject':
      return planned(query.subjects.length, query.subjects.length);
    case 'bool': {
      const { must, should } = query;
      if (must.length > 0) return planned(Math.min(...rows.slice(0, must.length)), 0);
      return should.length > 0 ? planned(sum(rows.slice(0, should.length)), 0) : planned(entities, entities);
    }
    case 'twig':
    case 'object':
      return planned(Math.min(...rows), Math.min(...rows));
    case 'join':
      // How many entities link to the inner ones is not known until those have been found.
      return planned(rows[0] === 0 ? 0 : entities, rows[0]);
    case 'none':
      return planned(0, 0);
    default:
      return planned(entities, entities);
  }
}
