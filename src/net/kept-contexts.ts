import { shelf } from '../storage/shelf.ts';
import { z } from '../text/schema.ts';

const KEY_START = 'context ';
const KEPT_AT_MOST = 100;
const LARGEST_CHARACTERS = 5_000_000;

const settings = shelf('settings');
const keptContext = z.object({ document: z.looseObject({}), keptAt: z.number() });
const addresses = z.array(z.string()).catch([]);

export type KeptContext = z.infer<typeof keptContext>;

/** The last copy of a remote JSON-LD context that this browser fetched, or was given. */
export async function keptContextAt(url: string): Promise<KeptContext | undefined> {
  return keptContext.safeParse(await settings.get(KEY_START + url)).data;
}

/** The one that was kept longest ago makes room. */
export async function keepContext(url: string, document: unknown): Promise<void> {
  if (JSON.stringify(document).length > LARGEST_CHARACTERS) return;
  let dropped: string[] = [];
  await settings.update('contexts', (stored) => {
    const all = [url, ...addresses.parse(stored).filter((other) => other !== url)];
    dropped = all.splice(KEPT_AT_MOST);
    return all;
  });
  await settings.put(KEY_START + url, { document, keptAt: Date.now() });
  for (const other of dropped) await settings.delete(KEY_START + other);
}
