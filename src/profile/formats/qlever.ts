import { z } from '../../text/schema.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { amount, anyObject, check, facts, has, millis, type ProfileJson } from '../readers/fields.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';

const FORMAT = "QLever's runtime information";
/** The wording of `status` changes between versions. */
const UNFINISHED = /in progress|not started/i;
const NEVER_RAN = /optimized out/i;
const FAILED = /^(failed|cancelled)$/i;

const operation: z.ZodType<ProfileNode> = z
  .looseObject({
    description: z.string(),
    result_rows: amount,
    total_time: millis,
    operation_time: millis,
    estimated_size: amount,
    estimated_total_cost: amount,
    status: z.string().default(''),
    details: anyObject.nullish(),
    get children() {
      return z.array(operation).default([]);
    },
  })
  .transform((node): ProfileNode => {
    const { description, result_rows, total_time, operation_time, estimated_size, estimated_total_cost, ...rest } =
      node;
    const { status, details, children, ...other } = rest;
    // QLever writes 0 for what it has not measured yet.
    const isOpen = UNFINISHED.test(status) || NEVER_RAN.test(status);
    const measured = (value: number | undefined): number | undefined => (isOpen && value === 0 ? undefined : value);
    const [, name, argument] = /^(.*?)(?: ((?:on|with|for) .*|[?<(].*))?$/s.exec(description.trim()) as RegExpExecArray;
    return {
      name,
      description: argument,
      totalMs: measured(total_time),
      // Cached children, and those computed while planning, break the sum, so this is not derived.
      ownMs: measured(operation_time),
      rows: measured(result_rows),
      estimatedRows: estimated_size,
      estimatedCost: estimated_total_cost,
      crossProduct: /^Cartesian ?Product/i.test(description) || undefined,
      cached: /cached/.test(String(other.cache_status)) || undefined,
      incomplete: FAILED.test(status) || (isOpen && result_rows) ? `its status is "${status}"` : undefined,
      details: facts({ status: status || undefined, ...other, ...details }),
      children,
    };
  });

const reply = z.object({
  query: z.string().optional(),
  exception: z.string().optional(),
  resultSizeTotal: amount,
  resultsize: amount,
  time: z.object({ total: millis, computeResult: millis }).optional(),
  runtimeInformation: z.object({
    meta: z.object({ time_query_planning: millis }).optional(),
    query_execution_tree: operation,
  }),
});

/** A whole reply, its `runtimeInformation`, or a bare tree. An error reply holds a bare tree. */
function readQlever(json: ProfileJson): Profile | undefined {
  const information = json.runtimeInformation ?? json;
  const isBare = has(information, 'operation_time', 'result_rows');
  if (!isBare && !has(information, 'query_execution_tree')) return undefined;
  const runtimeInformation = isBare ? { query_execution_tree: information } : information;
  const { query, exception, time, ...read } = check(reply, { ...json, runtimeInformation }, FORMAT);
  const { meta, query_execution_tree: root } = read.runtimeInformation;
  const isRunning = UNFINISHED.test(String(root.details?.status));
  const phases = { planning: meta?.time_query_planning, execution: time?.computeResult ?? (meta && root.totalMs) };
  return {
    engine: 'QLever',
    query,
    totalMs: time?.total,
    phases: Object.entries(phases).flatMap(([name, ms]) => (ms === undefined ? [] : [{ name, ms }])),
    roots: [root],
    rows: read.resultSizeTotal ?? (exception ? undefined : (read.resultsize ?? root.rows)),
    incomplete: exception
      ? `The query failed: ${exception}`
      : isRunning
        ? 'The query was still in progress.'
        : undefined,
  };
}

export const format: ProfileFormat = {
  name: 'QLever runtime information',
  keys: jsonKeys('runtimeInformation', 'query_execution_tree', 'operation_time', 'resultSizeExported', 'selected'),
  readJson: ofObject(readQlever),
};
