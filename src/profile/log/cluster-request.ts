import { Problem } from '../../task/problem.ts';
import { isObject } from '../readers/fields.ts';
import { jsonValues } from '../readers/json-values.ts';
import type { QueryDescription } from './record.ts';
import { requestShape } from './request-shape.ts';

/** The `request` of a query of the kind `cluster`. */
export interface ClusterRequest {
  /** The connection's id. Absent for a query that came from a pasted log. */
  readonly connection?: string;
  readonly index: string;
  readonly body: string;
}

export function isClusterRequest(value: unknown): value is ClusterRequest {
  return isObject(value) && typeof value.index === 'string' && typeof value.body === 'string';
}

/** A typed body as strict JSON. It may have a console's request line, comments and triple quotes. */
export function strictBody(typed: string): string {
  if (typed.trim() === '') return '{}';
  const { values, faults } = jsonValues(typed);
  if (faults.length > 0) throw faults[0];
  if (values.length === 1 && isObject(values[0].value)) return values[0].text;
  throw new Problem('The request body must be one JSON object.', {
    hint: 'For example: {"query": {"match_all": {}}}.',
  });
}

export function describeClusterRequest(request: ClusterRequest, clusterName?: string): QueryDescription {
  const { index, body } = request;
  const target = [clusterName, index].filter(Boolean).join(' / ') || 'cluster';
  return {
    kind: 'cluster',
    text: body,
    shape: requestShape(body),
    target,
    request: body ? request : undefined,
    remote: true,
  };
}
