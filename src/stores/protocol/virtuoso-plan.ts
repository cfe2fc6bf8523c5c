import type { Connection } from '../../net/connection.ts';
import { fault, statusOf } from '../../net/http-faults.ts';
import { readVirtuoso } from '../../profile/formats/virtuoso.ts';
import type { Profile } from '../../profile/profile.ts';
import { hasCode } from '../../task/problem.ts';
import { type CallOptions, select, sendQuery } from './sparql-client.ts';

export interface VirtuosoServer {
  /** Before 7.2.8, writing out the plan of some ordinary queries ends the server's process. */
  readonly mayCrashOnPlan: boolean;
}

const VERSION_QUERY = "SELECT (<bif:sys_stat>('st_dbms_ver') AS ?version) {}";
/** Release 7.2.8. */
const FIRST_SAFE_VERSION = '07.20.3235';
/** How stores refuse a function that they do not have. */
const REFUSALS = [400, 422, 500, 501];

/** Undefined for any other store. It is asked by a query, since a page is not shown the `Server` header. */
export async function probeVirtuoso(connection: Connection, options: CallOptions): Promise<VirtuosoServer | undefined> {
  try {
    const version = (await select(connection, VERSION_QUERY, options)).rows[0]?.version?.value ?? '';
    return /^\d\d\.\d\d\.\d{4}/.test(version) ? { mayCrashOnPlan: version < FIRST_SAFE_VERSION } : undefined;
  } catch (error) {
    if (!REFUSALS.includes(statusOf(error) ?? 0) && !hasCode(error, 'bad-reply')) throw error;
    return /Virtuoso \w{5} Error/.test((error as Error).message) ? { mayCrashOnPlan: true } : undefined;
  }
}

/** Only for a store known to be Virtuoso: any other would ignore `explain`, and run the query. */
export async function virtuosoPlan(connection: Connection, query: string, options: CallOptions): Promise<Profile> {
  const reply = await sendQuery(connection, query, 'text/html', { ...options, parameters: { explain: 'on' } });
  const report = await reply.bytes.text();
  const plan = /<h\d>SQL execution plan</.test(report) ? readVirtuoso(report) : undefined;
  if (plan) return plan;
  const hint = 'A proxy before it may drop the “explain” parameter. Use the store’s own address.';
  throw fault('bad-reply', `${connection.name} sent no plan.`, hint);
}
