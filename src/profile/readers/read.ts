import { describeError, Problem } from '../../task/problem.ts';
import { excerpt } from '../format.ts';
import type { QueryRecord } from '../log/record.ts';
import type { Profile } from '../profile.ts';
import { PROFILE_FORMATS } from './all-formats.ts';
import { errorReason } from './error-reason.ts';
import { has, isObject, type ProfileJson } from './fields.ts';
import { type JsonValue, jsonValues } from './json-values.ts';
import { checkTree } from './limits.ts';
import type { FoundQueries, ProfileFormat } from './profile-format.ts';
import { asShardProfiles } from './shards.ts';
import { hasLineOf, SNIFF_BYTES } from './sniff.ts';
import { UNREAD_PLANS } from './unread-plans.ts';

export interface ProfileReading {
  readonly profiles: readonly Profile[];
  /** Queries for the log. */
  readonly records: readonly QueryRecord[];
  /** What was left out, and why. */
  readonly notices: readonly string[];
}

type Found = Profile | FoundQueries | undefined;

const NAMES = PROFILE_FORMATS.map(({ name }) => name).sort((a, b) => b.length - a.length);
const EXPECTED = `Expected ${new Intl.ListFormat('en', { type: 'disjunction' }).format(NAMES)}.`;

function firstFound(read: (format: ProfileFormat) => Found): Found {
  for (const format of PROFILE_FORMATS) {
    const found = read(format);
    if (found && 'roots' in found) checkTree(found.roots);
    if (found) return found;
  }
  return undefined;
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

function unreadPlanIn(text: string): Problem | undefined {
  const head = text.slice(0, SNIFF_BYTES);
  const plan = UNREAD_PLANS.find((signs) => hasLineOf(signs, head) || signs.keys?.test(head));
  return (
    plan && new Problem(`This is a plan from ${plan.name}, which cannot be read here.`, { hint: plan.hint ?? EXPECTED })
  );
}

/** Recognises any of the formats by its content. Throws a `Problem` when there is nothing to show. */
export function readProfiles(text: string): ProfileReading {
  const whole = firstFound((format) => (!format.line || hasLineOf(format, text) ? format.readText?.(text) : undefined));
  if (whole && 'records' in whole) return { profiles: [], records: whole.records, notices: [] };
  if (whole) return { profiles: [{ ...whole, raw: whole.raw ?? text, isRawText: true }], records: [], notices: [] };
  const { values, faults } = jsonValues(text);
  if (values.some(({ value }) => has(value, '@context', '@graph'))) {
    throw new Problem('This is JSON-LD, not a profile.', {
      code: 'is-rdf',
      hint: `Open it as a document. ${EXPECTED}`,
    });
  }
  const profiles: Profile[] = [];
  const records: (readonly QueryRecord[])[] = [];
  const notices = faults.slice(0, 1).map((fault) => `A part was left out. ${describeError(fault)}`);
  const others: unknown[] = [];
  let query: string | undefined;
  for (const { value, text: raw } of rejoin(values).flatMap(members)) {
    const found = firstFound((format) => format.readJson?.(value));
    if (!found) others.push(value);
    else if ('records' in found) {
      records.push(found.records);
      if (found.notice) notices.push(found.notice);
    } else profiles.push(has(value, 'format') ? found : { ...found, query: found.query ?? query, raw });
    query = isRequest(value) ? raw : undefined;
  }
  if (profiles.length + records.length === 0) throw unreadPlanIn(text) ?? faults[0] ?? whyNot(others);
  const errors = others.filter((value) => has(value, 'error'));
  if (errors.length > 0) notices.push(`A part was left out. ${whyNot(errors).message}`);
  return { profiles, records: records.flat(), notices };
}
