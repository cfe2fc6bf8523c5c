import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import type { PresetJson } from './preset.ts';

/** Either of rdfedit's two files: by preset name, its Sindice parameters or its predicate mapping. */
const configurationSchema = z.record(z.string(), z.record(z.string(), z.string()));

/** Prefixes that were usual in rdfedit's day and are not well known now. */
const OLD_PREFIXES: Readonly<Record<string, string>> = {
  'dbpedia-owl': 'http://dbpedia.org/ontology/',
  dbpedia: 'http://dbpedia.org/resource/',
  dbprop: 'http://dbpedia.org/property/',
  geonames: 'http://www.geonames.org/ontology#',
  wgs84_pos: 'http://www.w3.org/2003/01/geo/wgs84_pos#',
};

export type RdfeditPart = Pick<PresetJson, 'filters' | 'mapping' | 'incoming' | 'prefixes'>;

function partOf(name: string, settings: Readonly<Record<string, string>>): RdfeditPart {
  const filters: string[] = [];
  const mapping: Record<string, string> = {};
  for (const [key, value] of Object.entries(settings)) {
    if (key === 'fq') filters.push(value);
    else if (key.startsWith('fq=')) filters.push(`${key.slice('fq='.length)}:${value}`);
    else if (key.includes(':')) mapping[key] = value;
    else {
      const message = `“${key}” under “${name}” is neither a filter such as “fq=class” nor a predicate.`;
      throw new Problem(message, { hint: 'Take it out and import the file again.' });
    }
  }
  const names = Object.entries(mapping).flat();
  const used = Object.entries(OLD_PREFIXES).filter(([prefix]) => names.some((text) => text.startsWith(`${prefix}:`)));
  return {
    ...(filters.length > 0 && { filters }),
    // A person's mapping has predicates such as `author`, which lead from a work to the person.
    ...(names.length > 0 && { mapping, incoming: true, prefixes: Object.fromEntries(used) }),
  };
}

/** The parts of presets that an rdfedit file gives, by name, or undefined when it is no such file. */
export function readRdfedit(json: unknown): Map<string, RdfeditPart> | undefined {
  const { data } = configurationSchema.safeParse(json);
  if (!data || Object.keys(data).length === 0 || 'backend' in data) return undefined;
  return new Map(Object.entries(data).map(([name, settings]) => [name, partOf(name, settings)]));
}
