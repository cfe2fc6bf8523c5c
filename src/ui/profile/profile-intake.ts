import type { Profile } from '../../profile/profile.ts';
import { showPanel } from '../state/panels.ts';

/** Shows one of our own profiles or plans in the Profile panel. */
export function showProfile(_profile: Profile): void {
  showPanel('Profile');
}

/** Offered each dropped or pasted content before it is read as RDF. Resolves to whether it was a profile. */
export async function openIfProfile(_content: Blob): Promise<boolean> {
  return false;
}

/** For `?profile=`. */
export async function openProfileUrl(_url: string): Promise<void> {}
