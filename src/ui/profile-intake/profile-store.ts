import { create } from 'zustand';
import type { Profile } from '../../profile/profile.ts';

export interface OpenedProfile {
  readonly id: number;
  /** A file's name, where it came from one. */
  readonly name?: string;
  readonly profile: Profile;
}

interface ProfileState {
  /** Newest first. */
  readonly opened: readonly OpenedProfile[];
  readonly currentId?: number;
  /** Why the last input could not be read. */
  readonly error?: string;
  readonly showsRequest: boolean;
}

const KEPT_PROFILES = 20;
let lastId = 0;

export const useProfiles = create<ProfileState>(() => ({ opened: [], showsRequest: false }));

export function addProfile(profile: Profile, name?: string): void {
  useProfiles.setState(({ opened }) => {
    const known = opened.find((old) => old.profile === profile);
    if (known) return { currentId: known.id, error: undefined };
    const id = ++lastId;
    return { opened: [{ id, name, profile }, ...opened].slice(0, KEPT_PROFILES), currentId: id, error: undefined };
  });
}

export function closeProfile(id: number): void {
  useProfiles.setState(({ opened }) => {
    const rest = opened.filter((one) => one.id !== id);
    return { opened: rest, currentId: rest[0]?.id };
  });
}
