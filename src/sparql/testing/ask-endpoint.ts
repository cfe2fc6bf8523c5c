import { runRemote } from '../remote/run-remote.ts';
import { linesOf } from './ask.ts';

/** Runs a query in which `:` is `http://e/` on a test server. */
export async function askEndpoint({ connection }, query, options = {}) {
  const { table, profile, answer, caution } = await runRemote(connection, `PREFIX : <http://e/>\n${query}`, options);
  const warnings = caution ? [caution] : [];
  const steps = profile.roots.map(({ name }) => name);
  return { table, lines: table && linesOf(table), incomplete: profile.incomplete, warnings, steps, answer };
}
