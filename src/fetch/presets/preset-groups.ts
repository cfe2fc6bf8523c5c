import { groupBy } from '../../rdf/group-by.ts';
import type { ListedPreset } from './preset-catalog.ts';

const OFFLINE = 'Offline';
const OTHER = 'Other services';
const USUAL = [OFFLINE, 'People', 'Organisations', 'Places', 'Subjects and terms', 'Works'];

/** By heading: those that need no network first, then the usual kinds, any others, and those that name none. */
export function presetGroups(presets: readonly ListedPreset[]): [heading: string, members: ListedPreset[]][] {
  const groups = groupBy(
    presets,
    ({ preset }) => preset.group || (preset.backend.type === 'library' ? OFFLINE : OTHER),
  );
  const rank = (heading: string): number =>
    USUAL.includes(heading) ? USUAL.indexOf(heading) : USUAL.length + Number(heading === OTHER);
  return [...groups].sort(([a], [b]) => rank(a) - rank(b));
}
