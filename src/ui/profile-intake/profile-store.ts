import { create } from 'zustand';
import type { Profile } from '../../profile/profile.ts';

export interface OpenedProfile {
  readonly id: number;
  /** A file's name, where it came from one. */
  readonly name?: string;
  readonly profile: Profile;
  /** What was opened, where more has since been added to it. */
  readonly original?: Profile;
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

/** A run's profile reaches the panel as several copies: from its own panel, and from the log each time it is read. */
function isSameRun(a: Profile, b: Profile): boolean {
  const figures = ({ engine, totalMs, phases }: Profile): string =>
    [engine, totalMs, ...phases.map(({ ms }) => ms)].join();
  const isSameQuery = a.query === b.query || !a.query || !b.query;
  return a === b || (a.totalMs !== undefined && isSameQuery && a.raw === b.raw && figures(a) === figures(b));
}

/** Takes the place of an earlier copy, so that a run is listed once. */
export function addRun(profile: Profile): void {
  const isCopy = ({ name, profile: shown, original = shown }: OpenedProfile): boolean =>
    name === undefined && shown !== profile && isSameRun(original, profile);
  useProfiles.setState(({ opened }) => ({ opened: opened.filter((one) => !isCopy(one)) }));
  addProfile(profile);
}

/** Does nothing if it has been closed meanwhile. */
export function enrichProfile(original: Profile, more: Partial<Profile>): void {
  useProfiles.setState(({ opened }) => ({
    opened: opened.map((one) =>
      one.profile === original ? { ...one, original, profile: { ...original, ...more } } : one,
    ),
  }));
}

export function closeProfile(id: number): void {
  useProfiles.setState(({ opened }) => {
    const rest = opened.filter((one) => one.id !== id);
    return { opened: rest, currentId: rest[0]?.id };
  });
}
