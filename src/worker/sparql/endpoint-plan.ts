import { getConnection } from '../../net/connection-store.ts';
import type { Profile } from '../../profile/profile.ts';
import { queryPrefixes } from '../../sparql/query-prefixes.ts';
import { queryForm, withPrefixes } from '../../sparql/query-text.ts';
import { probeVirtuoso, type VirtuosoServer, virtuosoPlan } from '../../stores/protocol/virtuoso-plan.ts';
import { Problem } from '../../task/problem.ts';
import type { Caller } from '../tab.ts';

/** By address, so that each store is asked only once. */
const probed = new Map<string, VirtuosoServer | undefined>();

/** Undefined for an endpoint that gives no plans. */
export async function planSupport(_: Caller, id: string, signal?: AbortSignal): Promise<VirtuosoServer | undefined> {
  const connection = await getConnection(id);
  if (!probed.has(connection.url)) probed.set(connection.url, await probeVirtuoso(connection, { signal }));
  return probed.get(connection.url);
}

/** Nothing is run, and nothing enters the query log. */
export async function endpointPlan(caller: Caller, id: string, query: string, signal?: AbortSignal): Promise<Profile> {
  const connection = await getConnection(id);
  if (!(await planSupport(caller, id, signal))) {
    throw new Problem(`${connection.name} gives no plans: only a Virtuoso endpoint can be asked for one.`, {
      hint: 'Get the plan with the store’s own tools, and paste it into the Profile panel.',
    });
  }
  const text = withPrefixes(query, queryPrefixes(caller.workspace?.document.prefixes));
  if ((queryForm(text) ?? 'update') === 'update') {
    throw new Problem('An endpoint is asked only for the plan of a query.', {
      hint: 'Start with SELECT, ASK, CONSTRUCT or DESCRIBE.',
    });
  }
  return { ...(await virtuosoPlan(connection, text, { signal })), query };
}
