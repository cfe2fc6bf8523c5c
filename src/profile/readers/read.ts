import { describeError, Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { readExported } from '../exported.ts';
import { excerpt } from '../format.ts';
import type { QueryRecord } from '../log/record.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { readBench } from './bench.ts';
import { errorReason } from './error-reason.ts';
import { readExplanation } from './explanations.ts';
import { has, isObject, type ProfileJson } from './fields.ts';
import { readInsights } from './insights.ts';
import { type JsonValue, jsonValues } from './json-values.ts';
import { readNodeStats } from './node-stats.ts';
import { readQlever } from './qlever.ts';
import { readSearchReply } from './search-reply.ts';
import { asShardProfiles } from './shards.ts';
import { readFederatePlan } from './siren.ts';
import { hasSlowLogText, readSlowLogJson, readSlowLogText } from './slow-log.ts';
import { readValidation } from './validation.ts';

export interface ProfileReading {
  readonly profiles: readonly Profile[];
  /** Queries for the log. */
  readonly records: readonly QueryRecord[];
  /** What was left out, and why. */
  readonly notices: readonly string[];
}

const EXPECTED =
  'Expected an Elasticsearch or OpenSearch reply with a profile or explanations, an _explain, _validate or _bench ' +
  'reply, a Siren plan, QLever runtime information, node statistics, top or live queries, slow-log lines, ' +
  'or an exported profile.';

const OBJECT_READERS = [
  readExported,
  readFederatePlan,
  readQlever,
  readExplanation,
  readValidation,
  readBench,
  readNodeStats,
];

const MAX_STEPS = 200_000;
/** Low enough that the exported form stays within the limit on nesting. */
export const MAX_LEVELS = 150;

function countSteps(nodes: readonly ProfileNode[], level: number = 1): number {
  if (level > MAX_LEVELS && nodes.length > 0) throw tooLarge(`is nested more than ${MAX_LEVELS} steps deep`);
  return nodes.reduce((count, { children }) => count + 1 + countSteps(children, level + 1), 0);
}

function tooLarge(how: string): Problem {
  return new Problem(`The profile ${how}.`, { hint: 'Open a part of it, such as one shard or one clause.' });
}

function readProfile(value: unknown): Profile | undefined {
  let profile = readSearchReply(value);
  if (isObject(value)) for (const reader of OBJECT_READERS) profile ??= reader(value);
  if (profile && countSteps(profile.roots) > MAX_STEPS) throw tooLarge(`has over ${plural(MAX_STEPS, 'step')}`);
  return profile;
}

function isRequest(value: unknown): value is ProfileJson {
  return isObject(value) && (value.profile === true || [value.query, value.aggs, value.knn].some(isObject));
}

/** Takes apart an `_msearch` reply and a list of replies. */
function members(found: JsonValue): JsonValue[] {
  const list = has(found.value, 'responses') ? found.value.responses : found.value;
  if (!Array.isArray(list) || asShardProfiles(list)) return [found];
  return list.map((value) => ({ value, text: JSON.stringify(value) }));
}

/** `{shard}, {shard}`, copied from inside a list, is one profile. */
function rejoin(values: JsonValue[]): JsonValue[] {
  const list = values.map(({ value }) => value);
  const isRun = list.length > 1 && list.every((value) => !has(value, 'shards') && asShardProfiles(value));
  return isRun ? [{ value: list, text: `[${values.map(({ text }) => text).join(',')}]` }] : values;
}

function whyNot(values: readonly unknown[]): Problem {
  const last = values.at(-1);
  const unknown = (message: string, hint: string): Problem => new Problem(message, { code: 'not-a-profile', hint });
  if (has(last, 'error', 'exception')) {
    const reason = excerpt(errorReason(last.error ?? last.exception), 400).replace(/\.$/, '');
    return new Problem(`This is an error reply, not a profile: “${reason}”.`, {
      hint: 'Mend the query and run it again.',
    });
  }
  if (has(last, 'hits') && has(last, 'took', '_shards')) {
    return new Problem('This search reply has no profile.', {
      hint: 'Run the search again with "profile": true or "explain": true in its body.',
    });
  }
  if (isRequest(last)) return unknown('This is a request, not its reply.', `Run it with "profile": true. ${EXPECTED}`);
  return unknown(values.length > 0 ? 'This JSON is not a profile.' : 'This is not a profile.', EXPECTED);
}

/** Recognises any of the formats by its content. Throws a `Problem` when there is nothing to show. */
export function readProfiles(text: string): ProfileReading {
  if (hasSlowLogText(text)) {
    const records = readSlowLogText(text);
    if (records.length === 0) throw whyNot([]);
    return { profiles: [], records, notices: [] };
  }
  const { values, faults } = jsonValues(text);
  if (values.some(({ value }) => has(value, '@context', '@graph'))) {
    throw new Problem('This is JSON-LD, not a profile.', {
      code: 'is-rdf',
      hint: `Open it as a document. ${EXPECTED}`,
    });
  }
  const profiles: Profile[] = [];
  const records: QueryRecord[][] = [];
  const notices = faults.slice(0, 1).map((fault) => `A part was left out. ${describeError(fault)}`);
  const others: unknown[] = [];
  let query: string | undefined;
  for (const { value, text: raw } of rejoin(values).flatMap(members)) {
    const profile = readProfile(value);
    const insights = isObject(value) ? readInsights(value) : undefined;
    const slow = isObject(value) && !profile ? readSlowLogJson(value) : undefined;
    if (profile) profiles.push(has(value, 'format') ? profile : { ...profile, query: profile.query ?? query, raw });
    else if (insights || slow) records.push(slow ? [slow] : (insights?.records ?? []));
    else others.push(value);
    if (insights?.untimed) notices.push(`Left out ${plural(insights.untimed, 'query', 'queries')} with no latency.`);
    query = isRequest(value) ? raw : undefined;
  }
  if (profiles.length + records.length === 0) throw faults[0] ?? whyNot(others);
  const errors = others.filter((value) => has(value, 'error'));
  if (errors.length > 0) notices.push(`A part was left out. ${whyNot(errors).message}`);
  return { profiles, records: records.flat(), notices };
}
