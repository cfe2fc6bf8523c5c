import { hashText } from '../../text/hash-text.ts';
import { describeClusterRequest } from '../log/cluster-request.ts';
import type { QueryRecord } from '../log/record.ts';
import { facts, type ProfileJson, toMs, toNumber } from '../readers/fields.ts';
import { ofObject, type ProfileFormat } from '../readers/profile-format.ts';
import { searchPhases } from './search-reply.ts';

const TIMESTAMP = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?/;
const TOOK = /\btook_millis\[\d+\]/;
/** How much may come before and after the source. */
const LONGEST_HEAD = 4000;
const LONGEST_TAIL = 1000;
const SHARD = /\[([^\][]+)\]\[(\d+)\]\s*(?:took\[|$)/;

/** What a line of any of the log formats can say. */
interface Line {
  readonly time?: string;
  readonly level?: string;
  readonly logger: string;
  /** Holds `[index][shard]` in a shard's log. */
  readonly message: string;
  readonly field: (name: string) => string | undefined;
}

function toRecord({ time, level, logger, message, field }: Line): QueryRecord | undefined {
  const millis = toNumber(field('took_millis'));
  if (millis === undefined || millis < 0 || /index(ing)?[._]slowlog|i\.i\.s/.test(logger)) return undefined;
  // `took` has a decimal, which is finer than `took_millis` only below a second.
  const ms = millis < 1000 ? (toMs(field('took')) ?? millis) : millis;
  const [, index = field('indices') ?? '', shard] = SHARD.exec(message) ?? [];
  const times = Array.from((field('phase_took_millis') ?? field('phase_took') ?? '').matchAll(/(\w+)"?[=:]\s*(\d+)/g));
  const shardPhases = { [/fetch/.test(logger) ? 'fetch' : 'query']: ms };
  const failed = Number(/failed"?:\s*(\d+)/.exec(field('shards') ?? '')?.[1] ?? 0);
  // A time without a zone is taken as local.
  const startedAt = Date.parse(time?.replace(',', '.').replace(' ', 'T') ?? '') - ms;
  const body = field('source') ?? '';
  return {
    ...describeClusterRequest({ index: index.replace(/^\[|\]$/g, ''), body }),
    foreignId: [time, logger, index, shard, field('took'), hashText(body)].join('|'),
    startedAt: Number.isNaN(startedAt) ? undefined : startedAt,
    ms,
    status: failed > 0 ? 'incomplete' : 'done',
    message: failed > 0 ? `${failed} of its shards failed.` : undefined,
    rows: toNumber(/^\d+/.exec(field('total_hits') ?? '')?.[0]),
    hasMoreRows: /^\d+\+/.test(field('total_hits') ?? '') || undefined,
    phases: searchPhases(shard ? shardPhases : Object.fromEntries(times.map(([, name, value]) => [name, value]))),
    details: facts({ level, shard, search_type: field('search_type'), id: field('id') || undefined }),
  };
}

/** The source may hold brackets of its own, so it runs to the last bracket before the fields that can follow it. */
function splitSource(entry: string): [head: string, source?: string] {
  const at = entry.search(/\bsource\[/);
  if (at < 0 || at > LONGEST_HEAD) return [entry.slice(0, LONGEST_HEAD)];
  const rest = entry.slice(at + 'source['.length).trimEnd();
  const tail = /\](?:,\s*(?:id|extra_source|request_id)\[[^\]]*\])*,?$/.exec(rest.slice(-LONGEST_TAIL))?.[0] ?? '';
  return [entry.slice(0, at) + tail, rest.slice(0, rest.length - tail.length)];
}

function textRecord(entry: string): QueryRecord | undefined {
  const [head, source] = splitSource(entry);
  const [, level, logger = ''] = /\[(TRACE|DEBUG|INFO|WARN) *\]\[([^\]]*)\]/.exec(head) ?? [];
  const fields = new Map(Array.from(head.matchAll(/\b(\w+)\[+([^\]]*)\]/g), ([, name, value]) => [name, value]));
  const field = (name: string): string | undefined => (name === 'source' ? source : fields.get(name));
  return toRecord({ time: TIMESTAMP.exec(head)?.[0], level, logger, message: head, field });
}

/** Whether the text has a slow-log line of the plain layout, outside any JSON string. */
function hasSlowLogText(text: string): boolean {
  const at = text.search(TOOK);
  return at >= 0 && !text.slice(text.lastIndexOf('\n', at) + 1, at).includes('"');
}

const isInHead = (entry: string): boolean => entry.length < LONGEST_HEAD && !entry.includes('source[');

/** A source that the server cut short never balances, but the fields after it show that it has ended. */
function isInSource(entry: string): boolean {
  const at = entry.search(/\bsource\[/);
  if (at < 0) return false;
  const end = entry.slice(-LONGEST_TAIL);
  if (!/\],?\s*$/.test(end)) return true;
  if (/\],\s*(?:id|extra_source|request_id)\[[^\]]*\],?\s*$/.test(end)) return false;
  const bare = entry.slice(at).replace(/"[^"\\]*(?:\\.[^"\\]*)*(?:"|$)/g, '');
  return bare.split('[').length > bare.split(']').length;
}

/** Shard and request slow logs in the plain layout. An entry that was wrapped over several lines is read too. */
function readSlowLogText(text: string): QueryRecord[] {
  const entries: string[] = [];
  for (const line of text.split(/\r?\n/)) {
    const last = entries.length - 1;
    const lead = line.slice(0, 80).split('"')[0];
    const isDated = TIMESTAMP.test(lead);
    if (last < 0 || (isDated && lead.includes('[')) || (TOOK.test(line) && TOOK.test(entries[last])))
      entries.push(line);
    else if (isInSource(entries[last]) || line.startsWith(',')) entries[last] += line;
    else if (isDated) entries.push(line);
    else if (/^\s*\w+\[/.test(line) || isInHead(entries[last])) entries[last] += ` ${line}`;
  }
  return entries.flatMap((entry) => textRecord(entry) ?? []);
}

/** One line of a JSON slow log: Elasticsearch 7 and OpenSearch, or the ECS layout of Elasticsearch 8. */
function readSlowLogJson(json: ProfileJson): QueryRecord | undefined {
  const field = (name: string): string | undefined => {
    const value = json[name] ?? json[`elasticsearch.slowlog.${name}`];
    if (value === undefined || value === null) return undefined;
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  };
  const time = field('timestamp') ?? field('@timestamp');
  const message = field('message') ?? '';
  if (field('took_millis') === undefined) return TOOK.test(message) ? textRecord(`[${time}] ${message}`) : undefined;
  const logger = field('component') ?? field('log.logger') ?? '';
  return toRecord({ time, level: field('level') ?? field('log.level'), logger, message, field });
}

export const format: ProfileFormat = {
  name: 'slow-log lines',
  keys: /took_millis(?:"\s*:|\[)/,
  keysBeforeRdf: /took_millis/,
  readJson: ofObject((json) => {
    const record = readSlowLogJson(json);
    return record && { records: [record] };
  }),
  readText(text) {
    const records = hasSlowLogText(text) ? readSlowLogText(text) : [];
    return records.length > 0 ? { records } : undefined;
  },
};
