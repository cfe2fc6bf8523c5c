import { type PresetJson, parsePreset } from '../../fetch/presets/preset.ts';
import * as catalog from '../../fetch/presets/preset-catalog.ts';
import * as intake from '../../fetch/presets/preset-import.ts';
import { parseJson, readSiteFile } from '../../net/site-file.ts';
import { Problem } from '../../task/problem.ts';

/** A saved preset by its id, or a draft of the editor's with the id of the preset that it started from. */
export interface PresetRef {
  readonly id?: string;
  /** JSON, or the text of it. */
  readonly draft?: unknown;
}

let site: Promise<catalog.Catalog> | undefined;

export async function presets(): Promise<catalog.Catalog> {
  site ??= catalog.sitePresets(readSiteFile);
  const parts = await Promise.all([site, catalog.userPresets()]);
  // A failure to read any may pass, so it is not remembered.
  if (parts[0].presets.length === 0) site = undefined;
  return { presets: parts.flatMap((part) => part.presets), problems: parts.flatMap((part) => part.problems) };
}

export async function resolvePreset({ id, draft }: PresetRef): Promise<catalog.ListedPreset> {
  const saved = (await presets()).presets.find((listed) => listed.id === id);
  if (draft !== undefined)
    return {
      id: '',
      origin: 'own',
      agreed: [],
      ...saved,
      preset: parsePreset(typeof draft === 'string' ? parseJson(draft) : draft),
    };
  if (saved) return saved;
  throw new Problem('That preset no longer exists.', { hint: 'Choose another.' });
}

/** Saves a draft over the user's preset that it started from, or as a new one. Resolves to its id. */
export async function savePreset(ref: PresetRef, asCopy: boolean): Promise<string> {
  const { id: earlier, origin, agreed, preset } = await resolvePreset(ref);
  const id = asCopy || origin === 'site' || !earlier ? crypto.randomUUID() : earlier;
  const taken = (await presets()).presets.filter((other) => other.id !== id).map((other) => other.preset.label);
  const label = catalog.freeLabel(preset.label, 'copy', taken);
  if (label !== preset.label && !(asCopy && earlier)) {
    throw new Problem(`There is already a preset named “${preset.label}”.`, { hint: 'Give this one another label.' });
  }
  const json = catalog.presetJson({ ...preset, label });
  await catalog.storePreset({ id, origin: origin === 'imported' ? origin : 'own', json, agreed: [...agreed] });
  return id;
}

export async function importPresets(file: File): Promise<string[]> {
  return intake.importPresets(
    file,
    (await presets()).presets.map(({ preset }) => preset.label),
  );
}

export async function exportPreset(ref: PresetRef): Promise<PresetJson> {
  return catalog.presetJson((await resolvePreset(ref)).preset);
}
