import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { presetSchema } from '../../fetch/presets/preset.ts';
import { z } from '../../text/schema.ts';
import type { Files } from './starter-files.ts';

const SCHEMA_FILE = 'preset.schema.json';
/** The ones that need no network lead the list, and the first is the default. */
const FIRST = ['person.json', 'location.json', 'vocabulary-term.json', 'anything-offline.json'];

const pretty = (json: unknown): string => `${JSON.stringify(json, null, 2)}\n`;

/** The files of the site's `presets/` folder: each preset as it is, their index, and the JSON Schema. */
export function presetFiles(folder: string): Files {
  const found = readdirSync(folder).filter((name) => name.endsWith('.json') && name !== SCHEMA_FILE);
  const names = [...new Set([...FIRST.filter((name) => found.includes(name)), ...found.sort()])];
  return new Map([
    ...names.map((name) => [name, readFileSync(join(folder, name), 'utf8')] as const),
    ['index.json', pretty({ version: 1, presets: names })],
    [SCHEMA_FILE, pretty({ title: 'Quadrille fetch preset', ...z.toJSONSchema(presetSchema, { io: 'input' }) })],
  ]);
}
