import { parseJson, type ReadSiteFile } from '../../net/site-file.ts';
import { setting } from '../../storage/setting.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { explainIssues } from '../../text/schema-issues.ts';
import { type Preset, type PresetJson, parsePreset } from './preset.ts';

export interface ListedPreset {
  readonly id: string;
  /** Shipped with the site, written by the user, or written by someone else. */
  readonly origin: 'site' | 'own' | 'imported';
  readonly preset: Preset;
  /** For an imported one, the connections whose credentials the user has let it use. */
  readonly agreed: readonly string[];
}

export interface Catalog {
  readonly presets: readonly ListedPreset[];
  /** One message for each preset that could not be read. */
  readonly problems: readonly string[];
}

const storedSchema = z.object({
  id: z.string(),
  origin: z.enum(['own', 'imported']),
  json: z.unknown(),
  agreed: z.array(z.string()),
  /** Its key in rdfedit's files, by which their queries and mappings find each other. */
  rdfeditName: z.string().optional(),
});
export type StoredPreset = z.infer<typeof storedSchema>;

export const storedPresets = setting<StoredPreset[]>('presets', z.array(storedSchema), []);

const indexSchema = z.object({
  presets: z.array(z.string().regex(/^[^/\\?#:]+$/, 'Give the name of a file in the same folder')),
});

async function catalogOf(
  attempts: readonly (readonly [name: string, () => Promise<ListedPreset>])[],
): Promise<Catalog> {
  const results = await Promise.allSettled(attempts.map(([, attempt]) => attempt()));
  return {
    presets: results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : [])),
    problems: results.flatMap((result, at) =>
      result.status === 'rejected' ? [`${attempts[at][0]} was left out. ${describeError(result.reason)}`] : [],
    ),
  };
}

export async function sitePresets(read: ReadSiteFile): Promise<Catalog> {
  const json = async (name: string): Promise<unknown> => parseJson(await (await read(`presets/${name}`)).text());
  let names: string[];
  try {
    const index = indexSchema.safeParse(await json('index.json'));
    if (!index.success) throw new Problem(explainIssues(index.error));
    names = [...new Set(index.data.presets)];
  } catch (error) {
    return { presets: [], problems: [`The site’s presets/index.json could not be read. ${describeError(error)}`] };
  }
  return catalogOf(
    names.map((name) => [
      `The site’s preset ${name}`,
      async () => ({ id: `site:${name}`, origin: 'site', preset: parsePreset(await json(name)), agreed: [] }),
    ]),
  );
}

export async function userPresets(): Promise<Catalog> {
  return catalogOf(
    (await storedPresets.get()).map(({ id, origin, json, agreed }) => [
      'One of your presets',
      async () => ({ id, origin, agreed, preset: parsePreset(json) }),
    ]),
  );
}

/** A preset as it is exported: only what differs from the defaults, and no credentials, since it never holds any. */
export function presetJson({ $schema, linkLabel, ...preset }: Preset): PresetJson {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || value === '' || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);
  const fields = Object.entries({ ...preset, linkLabel: linkLabel === 'rdfs:label' ? undefined : linkLabel });
  return Object.fromEntries(fields.filter(([, value]) => !isEmpty(value))) as PresetJson;
}

export async function storePreset(preset: StoredPreset): Promise<void> {
  await storedPresets.update((all) =>
    all.some(({ id }) => id === preset.id)
      ? all.map((old) => (old.id === preset.id ? { ...old, ...preset } : old))
      : [...all, preset],
  );
}

export async function removePreset(id: string): Promise<void> {
  await storedPresets.update((all) => all.filter((preset) => preset.id !== id));
}

export async function recordAgreement(id: string, connection: string): Promise<void> {
  await storedPresets.update((all) =>
    all.map((preset) => (preset.id === id ? { ...preset, agreed: [...preset.agreed, connection] } : preset)),
  );
}

/** The label, or the first variant of it that is not taken. */
export function freeLabel(label: string, note: string, taken: readonly string[]): string {
  let free = label;
  for (let count = 1; taken.includes(free); count++) {
    free = `${label.slice(0, 64)} (${note}${count > 1 ? ` ${count}` : ''})`;
  }
  return free;
}
