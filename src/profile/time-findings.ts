import { adviceOnPhase, adviceOnStep } from './advice.ts';
import type { Finding } from './findings.ts';
import { formatMs, formatShare, stepLabel } from './format.ts';
import { meaningOf } from './glossary.ts';
import { hotSpots } from './hot-spots.ts';
import type { Phase, Profile, ProfileNode } from './profile.ts';
import { sum } from './statistics.ts';
import type { Analysis, ProfileStep } from './steps.ts';

/** Something that took time, and how much. */
type Cause = Omit<Finding, 'kind'> & { readonly ms: number };

/** A cluster gives its elapsed time in whole milliseconds, and always needs a few outside the shards. */
const USUAL_OVERHEAD_MS = 10;

const indexOf = ({ entries }: Analysis, step: ProfileStep): number => entries.findIndex(({ node }) => node === step);

/** A part's time includes the same part of the children. To step to its next match, a clause also makes them skip ahead. */
function largestOwnPart({ breakdown = [], children }: ProfileNode): string | undefined {
  const own = new Map(breakdown.map(({ name, ms = 0 }) => [name, ms]));
  const take = (name: string, ms: number): unknown => own.has(name) && own.set(name, (own.get(name) ?? 0) - ms);
  for (const { name, ms = 0 } of children.flatMap((child) => child.breakdown ?? [])) take(name, ms);
  take('next_doc', Math.max(0, -(own.get('advance') ?? 0)));
  return [...own].filter(([, ms]) => ms > 0).sort((a, b) => b[1] - a[1])[0]?.[0];
}

function* inSteps(analysis: Analysis): Iterable<Cause> {
  const { workMs, shards } = analysis;
  const spots = hotSpots(analysis, shards.length > 1).filter(({ ownMs }) => ownMs > 0);
  const hot = spots.find(({ step }) => !step.apart);
  if (hot && workMs > 0) {
    const { source, ownNote } = hot.step;
    const part = largestOwnPart(source);
    const meaning = part && meaningOf(part);
    const amount = `${ownNote === 'bound' ? 'up to ' : ''}${formatMs(hot.ownMs)} of its own`;
    const where = hot.steps > 1 ? ` in ${hot.steps} places` : '';
    const share = `${formatShare(Math.min(1, hot.ownMs / workMs))} of the measured work`;
    const why = meaning ? ` Its largest part is ${meaning} (${part}).` : '';
    const text = `Of the steps, the most time went to ${stepLabel(source)}: ${amount}${where}, ${share}.${why} ${adviceOnStep(source)}`;
    yield { text, step: hot.index, ms: hot.step.ownMs ?? 0 };
  }
  if (spots[0]?.step.apart) {
    const { step, ownMs, index } = spots[0];
    const text = `${stepLabel(step.source)} took ${formatMs(ownMs)} collecting hits, more than any step of the query. ${adviceOnStep(step.source)}`;
    yield { text, step: index, ms: step.ownMs ?? 0 };
  }
}

/** OpenSearch times the way to each shard, and back. */
function networkOf(shard: ProfileStep): { shard: ProfileStep; there: number; back: number; ms: number } {
  const [there, back] = ['inbound', 'outbound'].map(
    (way) => Number(shard.source.details?.[`${way}_network_time_in_millis`]) || 0,
  );
  return { shard, there, back, ms: there + back };
}

function* outsideShards({ totalMs = 0 }: Profile, analysis: Analysis): Iterable<Cause> {
  const [slowest] = analysis.shards;
  const notable = Math.max(slowest.weightMs, USUAL_OVERHEAD_MS);
  const [{ shard, there, back, ms }] = analysis.shards.map(networkOf).sort((a, b) => b.ms - a.ms);
  if (ms > notable) {
    const ways = `${formatMs(there)} to ${shard.source.name} and ${formatMs(back)} back`;
    const text = `The network took ${formatMs(ms)}: ${ways}. Look at the link between the nodes, and ask for fewer hits or buckets.`;
    yield { text, step: indexOf(analysis, shard), ms };
  }
  const rest = totalMs - Math.max(slowest.weightMs, shard.weightMs + ms);
  if (rest <= Math.max(notable, ms)) return;
  const outside = `The profile does not cover queues${ms > 0 ? '' : ', the network,'} or merging on the coordinator. See whether the cluster is busy, and ask for fewer hits or buckets.`;
  const text = `The search took ${formatMs(totalMs)}, but its slowest shard only ${formatMs(slowest.weightMs)}. ${outside}`;
  yield { text, step: indexOf(analysis, slowest), ms: rest };
}

/** The phase in which the steps run. */
const isRunning = ({ name }: Phase): boolean => /^(?:execut|query$)/.test(name);

/** The time of running the query that is in none of its steps, most of which goes on handing the rows over. */
export function timeBesideSteps({ phases }: Profile, { workMs }: Analysis): number {
  return Math.max(0, (phases.find(isRunning)?.ms ?? 0) - workMs);
}

function* outsideSteps(profile: Profile, analysis: Analysis): Iterable<Cause> {
  const { phases, planOnly, totalMs = sum(phases.map(({ ms }) => ms)) } = profile;
  if (totalMs <= 2 * analysis.workMs || planOnly) return;
  const causes = phases.map((phase): Cause => {
    const holdsSteps = isRunning(phase) && analysis.workMs > 0;
    const ms = holdsSteps ? timeBesideSteps(profile, analysis) : phase.ms;
    const amount = `${formatMs(ms)} of ${formatMs(totalMs)}`;
    const text = holdsSteps
      ? `${amount} passed outside the steps, as on starting up and handing the rows over. If a second run is as slow, ask for fewer rows.`
      : `The phase “${phase.name}” took ${amount}. ${adviceOnPhase(phase.name)}`;
    return { text, ms };
  });
  yield* causes.sort((a, b) => b.ms - a.ms).slice(0, 1);
}

/** Where the time went. */
export function timeFindings(profile: Profile, analysis: Analysis): Finding[] {
  const outside = analysis.shards.length > 0 ? outsideShards : outsideSteps;
  return [...inSteps(analysis), ...outside(profile, analysis)].map((cause) => ({ kind: 'time', ...cause }));
}

/** What would puzzle the reader of a cluster's figures. */
export function* measurementFindings({ totalMs }: Profile, analysis: Analysis): Iterable<Finding> {
  const [slowest] = analysis.shards;
  if (slowest?.totalMs === undefined || totalMs === undefined) return;
  if (slowest.weightMs > totalMs + 1) {
    const text =
      `${slowest.source.name} adds up to ${formatMs(slowest.weightMs)}, more than the ${formatMs(totalMs)} that the search ` +
      'took. The profiler times only some calls and scales them up, and steps can overlap. Go by shares, not by times.';
    yield { kind: 'measurement', text, step: indexOf(analysis, slowest) };
  }
  if (!analysis.shards.some(({ children }) => children.some(({ source }) => source.name === 'Fetch'))) {
    const text =
      'The profile has no fetch section: either no hit was fetched, or this version of the engine does not profile ' +
      'that. Loading and highlighting hits then counts only in the elapsed time.';
    yield { kind: 'measurement', text };
  }
}
