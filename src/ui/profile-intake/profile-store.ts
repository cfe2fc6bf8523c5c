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
  /** When a profile was last opened, or else the page, in milliseconds since 1970. */
  readonly addedAt: number;
}

const KEPT_PROFILES = 20;
let lastId = 0;

export const useProfiles = create<ProfileState>(() => ({
  opened: [],
  showsRequest: false,
  addedAt: performance.timeOrigin,
}));

export function addProfile(profile: Profile, name?: string): void {
  useProfiles.setState(({ opened }) => {
    const shown = { error: undefined, addedAt: Date.now() };
    const known = opened.find((old) => old.profile === profile);
    if (known) return { ...shown, currentId: known.id };
    const id = ++lastId;
    return { ...shown, opened: [{ id, name, profile }, ...opened].slice(0, KEPT_PROFILES), currentId: id };
  });
}

export function closeProfile(id: number): void {
  useProfiles.setState(({ opened }) => {
    const rest = opened.filter((one) => one.id !== id);
    return { opened: rest, currentId: rest[0]?.id };
  });
}
