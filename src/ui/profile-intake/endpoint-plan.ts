import type { Profile } from '../../profile/profile.ts';
import { queryForm } from '../../sparql/query-text.ts';
import { describeError } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import type { QueryRequest } from '../../worker/sparql/sparql-run.ts';
import { ask } from '../kit/dialog-host.tsx';
import { enrichProfile } from './profile-store.ts';

const RISK =
  'Virtuoso before 7.2.8 can crash when it writes out the plan of some queries, such as a list of all graphs. This ' +
  'server is that old, or does not give its version. Ask only if it is yours to restart.';

/** By connection, what the user answered, until the page is closed. */
const consents = new Map<string, boolean>();

async function askForConsent(connection: string): Promise<boolean> {
  const answer = await ask('Ask this server for its plan?', RISK, [
    { label: 'Ask for the plan', value: true, variant: 'danger' },
    { label: 'Do without', value: false },
  ]);
  consents.set(connection, answer === true);
  return answer === true;
}

/** Undefined when the user would rather not risk it. */
export async function endpointPlan(
  connection: string,
  text: string,
  signal?: AbortSignal,
): Promise<Profile | undefined> {
  const isRisky = (await worker.sparql.planSupport(connection, signal))?.mayCrashOnPlan;
  if (isRisky && !consents.get(connection) && !(await askForConsent(connection))) return undefined;
  return worker.sparql.endpointPlan(connection, text, signal);
}

/** Puts the endpoint's plan, if it gives plans, below the times that were taken in the browser. */
export async function addEndpointPlan(profile: Profile, { connection, text }: QueryRequest): Promise<void> {
  if (connection === undefined || consents.get(connection) === false || queryForm(text) === 'update') return;
  try {
    const plan = (await worker.sparql.planSupport(connection)) && (await endpointPlan(connection, text));
    if (!plan) return;
    const section = { ...plan.roots[0], name: 'Virtuoso’s plan', description: 'estimates only' };
    enrichProfile(profile, { roots: [...profile.roots, section], raw: plan.raw, isRawText: true });
  } catch (error) {
    enrichProfile(profile, { details: { ...profile.details, 'No plan': describeError(error) } });
  }
}
