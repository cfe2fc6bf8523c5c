import { plural } from '../text/plural.ts';
import { formatCount, formatFactor, formatMs, stepLabel } from './format.ts';
import type { OutlineEntry } from './outline.ts';
import { costliestStep } from './plan-findings.ts';
import type { Profile, ProfileNode } from './profile.ts';
import { median, sum } from './statistics.ts';
import type { Analysis, ProfileStep } from './steps.ts';
import { measurementFindings, timeBesideSteps, timeFindings } from './time-findings.ts';

export interface Finding {
  readonly kind: 'incomplete' | 'time' | 'cost' | 'cross-product' | 'wildcard' | 'estimate' | 'skew' | 'measurement';
  readonly text: string;
  /** The index in the outline of the step that it is about. */
  readonly step?: number;
  /** How much of the time it accounts for, where that is known. */
  readonly ms?: number;
}

const ESTIMATE_FACTOR = 10;
/** A cross product of fewer rows is not what makes a query slow. */
const LARGE_PRODUCT = 1000;
const WIDE_TERMS = 50;
const SKEW_FACTOR = 2;
/** A difference between shards below this is noise. */
const NOTABLE_MS = 1;
const MOST_OF_A_KIND = 3;
const MULTI_TERM = /MultiTerm|Wildcard|Prefix|Regexp|Automaton|Fuzzy/;
const LEADING_WILDCARD = /:(?:[*?][^\s)]|\/\.[*+])/;

/** The worst few steps by `rank`, which is 0 where there is nothing to say. A clause counts once over all shards. */
function worst(analysis: Analysis, rank: (entry: OutlineEntry<ProfileStep>) => number): OutlineEntry<ProfileStep>[] {
  const ranked = analysis.entries.filter((entry) => rank(entry) > 0).sort((a, b) => rank(b) - rank(a));
  const chosen = new Map<string, OutlineEntry<ProfileStep>>();
  for (const entry of ranked) {
    if (chosen.size === MOST_OF_A_KIND) break;
    if (!chosen.has(stepLabel(entry.node.source))) chosen.set(stepLabel(entry.node.source), entry);
  }
  return [...chosen.values()];
}

function* incomplete(profile: Profile, analysis: Analysis): Iterable<Finding> {
  const steps = worst(analysis, ({ node }) => (node.source.incomplete ? 1 : 0));
  if (profile.incomplete) {
    const step = steps[0]?.index ?? (analysis.entries.length > 0 ? 0 : undefined);
    yield { kind: 'incomplete', text: `The result is incomplete. ${profile.incomplete}`, step };
  }
  for (const { node, index } of steps) {
    yield {
      kind: 'incomplete',
      text: `${stepLabel(node.source)} is incomplete: ${node.source.incomplete}`,
      step: index,
    };
  }
}

/** A product's time shows in every step that has to handle its rows. One with a single row on a side multiplies nothing. */
function timeOfProduct({ rows = 0, children }: ProfileNode, profile: Profile, analysis: Analysis): number | undefined {
  if (rows < LARGE_PRODUCT || children.some((child) => child.rows === 1)) return undefined;
  const handles = (node: ProfileNode): boolean =>
    [node.rows, node.calls, ...node.children.map((child) => child.rows)].some((count = 0) => count >= rows);
  const handingOver = (profile.rows ?? 0) >= rows ? timeBesideSteps(profile, analysis) : 0;
  return handingOver + sum(analysis.entries.map(({ node }) => (handles(node.source) ? (node.ownMs ?? 0) : 0)));
}

function* crossProducts(profile: Profile, analysis: Analysis): Iterable<Finding> {
  const size = ({ node: { source } }: OutlineEntry<ProfileStep>): number =>
    source.crossProduct ? 1 + (source.rows ?? 0) : 0;
  for (const { node, index } of worst(analysis, size)) {
    const rows = node.source.rows === undefined ? '' : `, which gave ${plural(node.source.rows, 'row')}`;
    const text = `The inputs of ${stepLabel(node.source)} share no variable, so it pairs every row with every other: a cross product${rows}. Connect them by a variable, and look for a misspelt one.`;
    yield { kind: 'cross-product', text, step: index, ms: timeOfProduct(node.source, profile, analysis) };
  }
}

function* wildcards(analysis: Analysis): Iterable<Finding> {
  const width = ({ node: { source } }: OutlineEntry<ProfileStep>): number => {
    if ((source.expandedTerms ?? 0) >= WIDE_TERMS) return source.expandedTerms as number;
    return MULTI_TERM.test(source.name) && LEADING_WILDCARD.test(source.description ?? '') ? 1 : 0;
  };
  for (const entry of worst(analysis, width)) {
    const why =
      width(entry) > 1
        ? `it became ${plural(width(entry), 'term')}. More fixed letters would narrow it`
        : 'with no fixed start, it reads every term of its field. Let it begin with some letters';
    yield { kind: 'wildcard', text: `${stepLabel(entry.node.source)} is a wide wildcard: ${why}.`, step: entry.index };
  }
}

/** How many times too high or too low the estimate was. No rows count as one, so that the ratio stays finite. */
function estimateError({ rows, estimatedRows, incomplete }: ProfileNode): number {
  if (rows === undefined || estimatedRows === undefined || !Number.isFinite(estimatedRows)) return 1;
  // A step that was cut short might yet have reached its estimate.
  if (incomplete && rows < estimatedRows) return 1;
  return Math.max(rows, estimatedRows, 1) / Math.max(Math.min(rows, estimatedRows), 1);
}

export function isMisestimated(node: ProfileNode): boolean {
  return estimateError(node) >= ESTIMATE_FACTOR;
}

function* estimates(analysis: Analysis): Iterable<Finding> {
  let advice = ' If the query is slow, the joins may be in a poor order: put its narrowest part in a subquery.';
  // A step that only passes on its child's error is not where the estimate went wrong.
  const error = ({ node: { source } }: OutlineEntry<ProfileStep>): number =>
    isMisestimated(source) && !source.children.some((child) => estimateError(child) === estimateError(source))
      ? estimateError(source)
      : 0;
  for (const entry of worst(analysis, error)) {
    const { rows = 0, estimatedRows = 0 } = entry.node.source;
    const off = `${formatFactor(error(entry))} too ${estimatedRows > rows ? 'high' : 'low'}`;
    const text = `The estimate for ${stepLabel(entry.node.source)} was ${off}: ${formatCount(estimatedRows)} expected, ${plural(rows, 'row')} found.`;
    yield { kind: 'estimate', text: text + advice, step: entry.index };
    advice = '';
  }
}

function* skew({ shards, entries }: Analysis): Iterable<Finding> {
  if (shards.length < 2) return;
  const [slowest, ...others] = shards;
  const usual = median(others.map(({ weightMs }) => weightMs));
  if (slowest.weightMs < usual * SKEW_FACTOR || slowest.weightMs - usual < NOTABLE_MS) return;
  const text =
    `${slowest.source.name} is skewed: it took ${formatMs(slowest.weightMs)} against ${formatMs(usual)} for a typical ` +
    'other shard, and the search waits for it. Look for uneven routing or a busy node.';
  yield { kind: 'skew', text, step: entries.findIndex(({ node }) => node === slowest), ms: slowest.weightMs - usual };
}

/** What is worth knowing about a profile, the most pressing first: a result that is not whole, then the largest cause. */
export function findings(profile: Profile, analysis: Analysis): Finding[] {
  const causes = [...crossProducts(profile, analysis), ...timeFindings(profile, analysis), ...skew(analysis)];
  return [
    ...incomplete(profile, analysis),
    ...causes.sort((a, b) => (b.ms ?? 0) - (a.ms ?? 0)),
    ...costliestStep(analysis),
    ...wildcards(analysis),
    ...estimates(analysis),
    ...measurementFindings(profile, analysis),
  ];
}
