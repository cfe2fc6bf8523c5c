import { type Connection, type Credentials, connectionSchema } from '../../net/connection.ts';
import { getConnection, listConnections } from '../../net/connection-store.ts';
import { listGraphs, probe } from '../../stores/protocol/probe.ts';
import { Problem } from '../../task/problem.ts';
import { explainIssues } from '../../text/schema-issues.ts';

/** A connection without its secrets. */
export type ConnectionSummary = Omit<Connection, 'credentials'> & { readonly signIn?: Credentials['type'] };

export async function connections(): Promise<ConnectionSummary[]> {
  return (await listConnections()).map(({ credentials, ...rest }) => ({ ...rest, signIn: credentials?.type }));
}

/** Tries a connection that may not have been saved yet. */
export async function testConnection(draft: Omit<Connection, 'id'>, signal: AbortSignal): Promise<string> {
  const parsed = connectionSchema.safeParse({ ...draft, id: 'draft' });
  if (!parsed.success) throw new Problem(explainIssues(parsed.error));
  return probe(parsed.data, signal);
}

export async function graphs(connectionId: string, signal: AbortSignal): ReturnType<typeof listGraphs> {
  return listGraphs(await getConnection(connectionId), signal);
}
