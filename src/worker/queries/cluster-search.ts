import type { Connection } from '../../net/connection.ts';
import { getConnection } from '../../net/connection-store.ts';
import { fault, statusOf } from '../../net/http-faults.ts';
import { searchReplyProfile } from '../../profile/formats/search-reply.ts';
import { readValidation } from '../../profile/formats/validation.ts';
import { jsonMembers, jsonObject } from '../../profile/json-text.ts';
import {
  type ClusterRequest,
  describeClusterRequest,
  isClusterRequest,
  strictBody,
} from '../../profile/log/cluster-request.ts';
import type { Profile } from '../../profile/profile.ts';
import { has, type ProfileJson } from '../../profile/readers/fields.ts';
import { jsonValues } from '../../profile/readers/json-values.ts';
import { callCluster, indexPath } from '../../stores/protocol/opensearch-client.ts';
import { Problem } from '../../task/problem.ts';
import { type QueryOutcome, type QueryRunner, type RunnerOptions, trackQuery } from './tracked-query.ts';

/** The addresses of clusters that refuse `phase_took`: Elasticsearch, and OpenSearch before 2.12. */
const withoutPhases = new Set<string>();

function connectionOf({ connection }: ClusterRequest): Promise<Connection> {
  if (connection) return getConnection(connection);
  throw new Problem('No cluster is chosen for this query.', {
    hint: 'Choose one under “Ask a cluster” in the Profile panel.',
  });
}

const pathOf = ({ index }: ClusterRequest, action: string): string =>
  index.trim() === '' ? action : `${indexPath(index.trim())}/${action}`;

/** `expected` are keys of which the reply must have one. */
export async function askCluster(
  connection: Connection,
  path: string,
  expected: readonly string[],
  call: { body?: string; signal: AbortSignal },
): Promise<{ json: ProfileJson; raw: string }> {
  const raw = await (await callCluster(connection, path, { ...call, readOnly: true })).bytes.text();
  const { values, faults } = jsonValues(raw.trimStart().startsWith('{') ? raw : '');
  const json = values[0]?.value;
  if (has(json, ...expected)) return { json, raw };
  const message = `${connection.name} did not answer as a search cluster does.`;
  throw fault('bad-reply', message, 'Check its address under Settings, Connections.', faults[0]);
}

async function search(connection: Connection, request: ClusterRequest, options: RunnerOptions): Promise<QueryOutcome> {
  const { signal, bypassCache, timing } = options;
  const members = jsonMembers(request.body);
  // Profiling slows a search down, and so has no place in a timing run.
  if (timing) members.delete('profile');
  else members.set('profile', 'true');
  const parameters = new URLSearchParams(bypassCache ? { request_cache: 'false' } : {});
  const asksPhases = !timing && !withoutPhases.has(connection.url);
  if (asksPhases) parameters.set('phase_took', 'true');
  try {
    const path = pathOf(request, parameters.size > 0 ? `_search?${parameters}` : '_search');
    const { json, raw } = await askCluster(connection, path, ['hits'], { body: jsonObject(members), signal });
    const profile = { ...searchReplyProfile(json), query: request.body, raw };
    return { rows: profile.rows, profile };
  } catch (error) {
    if (!asksPhases || statusOf(error) !== 400 || !(error as Problem).message.includes('phase_took')) throw error;
    withoutPhases.add(connection.url);
    return search(connection, request, options);
  }
}

/** Aborting closes the connection, on which the cluster cancels the search. */
export async function profileSearch(typed: ClusterRequest, explain: boolean, signal: AbortSignal): Promise<Profile> {
  const connection = await connectionOf(typed);
  const strict = strictBody(typed.body);
  const request = { ...typed, body: explain ? jsonObject(jsonMembers(strict).set('explain', 'true')) : strict };
  const { profile } = await trackQuery(describeClusterRequest(request, connection.name), signal, (either) =>
    search(connection, request, { signal: either, bypassCache: false }),
  );
  return profile as Profile;
}

export const runLogged: QueryRunner = async (_, request, options) => {
  if (!isClusterRequest(request))
    throw new Problem('The logged request is damaged.', { hint: 'Run it from its own panel.' });
  return search(await connectionOf(request), { ...request, body: strictBody(request.body) }, options);
};

/** `_validate` takes the query alone, and refuses the rest of a search body. */
export async function validate(request: ClusterRequest, signal: AbortSignal): Promise<Profile> {
  const query = jsonMembers(strictBody(request.body)).get('query');
  if (!query)
    throw new Problem('Only the "query" of a body can be validated, and this has none.', { hint: 'Run it instead.' });
  const path = pathOf(request, '_validate/query?explain=true&rewrite=true');
  const body = jsonObject([['query', query]]);
  const { json, raw } = await askCluster(await connectionOf(request), path, ['valid'], { body, signal });
  const profile = readValidation(json);
  if (!profile) throw fault('bad-reply', 'The cluster gave no verdict.', 'Run the search instead.');
  return { ...profile, query: body, raw };
}
