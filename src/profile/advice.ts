import type { ProfileNode } from './profile.ts';

type Advice = readonly (readonly [name: RegExp, text: string])[];

const NARROW_FIRST = 'Narrow the rows that reach it, with a class, a fixed value or a named graph.';

/** By the words that engines use in an operator's name. The first that fits counts. */
const FOR_STEPS: Advice = [
  [
    /^Request$/,
    'That is the endpoint and the network together. Try a LIMIT: if it stays as slow, simplify the pattern.',
  ],
  [
    /^(?:Pages|Count|Row cap|Descriptions)$/,
    'That went on getting the whole result. A LIMIT or a narrower query avoids it.',
  ],
  [
    /^(?:query|can_match|dfs_\w+|execute)$/,
    'Profile a slow query by itself, to see which of its parts takes the time.',
  ],
  [/service/i, 'Send the other endpoint fewer rows, by narrowing the patterns before SERVICE.'],
  [
    /MultiTerm|Wildcard|Prefix|Regexp|Automaton|Fuzzy/,
    'Give it more fixed letters at the start, or search for whole words.',
  ],
  [/Script|FunctionScore/, 'Filter first, so that fewer documents are scored, or store the computed value in a field.'],
  [/Phrase|Span|Interval/, 'Add a filter or a rarer word, so that fewer documents have their word positions read.'],
  [/Aggregator/, 'Aggregate over fewer documents, or ask for fewer buckets.'],
  [/Collector/, 'Ask for fewer hits, and for no exact total.'],
  [/^fetch|Highlight/i, 'Ask for fewer hits or fields, or leave highlighting out.'],
  [/Knn/i, 'Ask for fewer neighbours or candidates.'],
  [/Query$|^Term$/, 'Add a filter that leaves fewer documents, and move what needs no score into a filter.'],
  [/path|transitive/i, 'Fix one end of the path, or use a set number of steps in place of * or +.'],
  [/exists|minus|difference/i, `It is tested for every row. ${NARROW_FIRST}`],
  [
    /optional|leftjoin/i,
    'Put OPTIONAL after the patterns that narrow the result, and leave out those you do not need.',
  ],
  [/^filter$/i, 'Where you can, put a fixed value or VALUES in the pattern instead, or use a text index for words.'],
  [/sort|^order|toprows/i, 'Sort fewer rows: narrow the pattern first, or leave ORDER BY out.'],
  [/group|aggregate|distinct/i, 'Give it fewer rows: leave out patterns whose variables you do not use.'],
  [/^(?:bind|extend|extension)$/i, 'Compute it for fewer rows, outside a subquery that narrows them.'],
  [/join|lateral|product|lookup/i, NARROW_FIRST],
  [/scan|pattern/i, 'Make it match less, with a fixed value or a named graph, or narrow the patterns before it.'],
  [/project|select/i, 'Ask for fewer rows or variables.'],
];

const FOR_PHASES: Advice = [
  [/pars|plan|compil|rewrit/i, 'Shorten the query: long lists of values and many patterns take time to plan.'],
  [/fetch|expand|highlight|snippet/i, 'Ask for fewer hits or fields.'],
  [/network|request|download/i, 'Run it again to see whether the server was just busy, and ask for less.'],
];

const lookUp = (advice: Advice, name: string): string | undefined => advice.find(([words]) => words.test(name))?.[1];

/** What to try about a step that is slow or costly. */
export function adviceOnStep({ name }: ProfileNode): string {
  return (
    lookUp(FOR_STEPS, name) ??
    lookUp(FOR_PHASES, name) ??
    'Run the query without that part and compare the two profiles.'
  );
}

export function adviceOnPhase(name: string): string {
  return (
    lookUp(FOR_PHASES, name) ?? 'Run it again to see whether that was a first-time cost, and then narrow the query.'
  );
}
