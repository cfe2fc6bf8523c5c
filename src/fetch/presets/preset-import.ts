import { parseJson } from '../../net/site-file.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { parsePreset } from './preset.ts';
import { freeLabel, presetJson, type StoredPreset, storedPresets, storePreset } from './preset-catalog.ts';
import { readRdfedit } from './rdfedit.ts';

const LARGEST_FILE = 1_000_000;

async function textOf(file: Blob): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Problem('It is larger than 1 MB, which no preset file is.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Windows tools write UTF-16 with a byte order mark.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  return encoding === 'utf-8' && text.includes('\uFFFD') ? new TextDecoder('latin1').decode(bytes) : text;
}

function presetsIn(json: unknown, stored: readonly StoredPreset[], takenLabels: readonly string[]): StoredPreset[] {
  const taken = [...takenLabels];
  const adopt = (given: unknown, note: string, rdfeditName?: string): StoredPreset => {
    const preset = parsePreset(given);
    const label = freeLabel(preset.label, note, taken);
    taken.push(label);
    return {
      id: crypto.randomUUID(),
      origin: 'imported',
      json: presetJson({ ...preset, label }),
      agreed: [],
      rdfeditName,
    };
  };
  const parts = readRdfedit(json);
  if (!parts) return [json].flat().map((given) => adopt(given, 'imported'));
  return Array.from(parts, ([name, part]) => {
    const earlier = stored.find(({ rdfeditName }) => rdfeditName === name);
    if (!earlier) return adopt({ label: name, backend: { type: 'sindice' }, ...part }, 'rdfedit', name);
    return { ...earlier, agreed: [], json: presetJson(parsePreset({ ...parsePreset(earlier.json), ...part })) };
  });
}

/** Imports one preset, a list of them, or one of rdfedit's files: all that the file holds, or nothing. Gives their ids. */
export async function importPresets(file: File, takenLabels: readonly string[]): Promise<string[]> {
  try {
    const presets = presetsIn(parseJson(await textOf(file)), await storedPresets.get(), takenLabels);
    if (presets.length === 0) throw new Problem('It holds no presets.');
    for (const preset of presets) await storePreset(preset);
    return presets.map(({ id }) => id);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    throw new Problem(`${file.name} was not imported. ${describeError(error)}`, {}, { cause: error });
  }
}
