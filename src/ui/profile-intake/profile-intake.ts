import type { Profile } from '../../profile/profile.ts';
import type { QueryRequest } from '../../worker/sparql/sparql-run.ts';
import { showPanel } from '../state/panels.ts';
import { addRun, useProfiles } from './profile-store.ts';

const reader = () => import('./read-input.ts');

/** Shows one of our own profiles or plans in the Profile panel. */
export function showProfile(profile: Profile): void {
  addRun(profile);
  useProfiles.setState({ showsRequest: false });
  showPanel('Profile');
}

/** The same for a SPARQL query. An endpoint's plan follows when it arrives. */
export async function showSparqlProfile(profile: Profile, request?: QueryRequest): Promise<void> {
  showProfile(profile);
  if (request?.connection !== undefined) await (await import('./endpoint-plan.ts')).addEndpointPlan(profile, request);
}

/** For what the user says is a profile. When it is not, the Profile panel says what was expected. */
export async function openProfile(content: Blob): Promise<void> {
  await (await reader()).readInput(content);
}

/** Offered each dropped or pasted content before it is read as RDF. Resolves to whether it was a profile. */
export async function openIfProfile(content: Blob): Promise<boolean> {
  return (await reader()).offerInput(content);
}

/** For `?profile=`. */
export async function openProfileUrl(url: string): Promise<void> {
  await (await reader()).readUrl(url);
}
