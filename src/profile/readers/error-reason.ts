import { isObject } from './fields.ts';

/**
 * What an OpenSearch or Elasticsearch error says, whether of a request, a shard or a bulk item. Its own reason is often
 * only "all shards failed", so the root cause stands in for it. What lies deepest follows, where that says more.
 */
export function errorReason(error: unknown): string {
  if (!isObject(error)) return String(error);
  const root = Array.isArray(error.root_cause) ? error.root_cause[0] : undefined;
  const outer = errorReason(root ?? error.reason ?? error.type ?? 'no reason was given');
  let cause = error.caused_by;
  while (isObject(cause) && isObject(cause.caused_by)) cause = cause.caused_by;
  const inner = cause ? errorReason(cause) : '';
  return outer.includes(inner) ? outer : `${outer}: ${inner}`;
}
