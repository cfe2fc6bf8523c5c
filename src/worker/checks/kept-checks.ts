import { checkSettingsSchema } from '../../checks/settings.ts';
import type { RdfDocument } from '../../document/document.ts';
import { loadDocument } from '../../document/load.ts';
import { writeText } from '../../formats/write.ts';
import { attachment } from '../../storage/attachment.ts';
import { z } from '../../text/schema.ts';

/** A file of shapes is kept as N-Quads, which any later reader takes alike, and without the network. */
const keptShapesFile = z.object({
  name: z.string(),
  address: z.string(),
  prefixes: z.record(z.string(), z.string()),
  quads: z.string(),
});
export type KeptShapesFile = z.infer<typeof keptShapesFile>;

export const keptSettings = attachment('check-settings', checkSettingsSchema);
export const keptShapes = attachment('shapes', z.array(keptShapesFile));

export async function packShapes({ name, graph, prefixes }: RdfDocument, address: string): Promise<KeptShapesFile> {
  return { name, address, prefixes, quads: await writeText(graph.quads(), 'nquads') };
}

export async function unpackShapes({ name, address, prefixes, quads }: KeptShapesFile): Promise<RdfDocument> {
  const { document } = await loadDocument({
    bytes: new Blob([quads]),
    name,
    base: address,
    readAs: { format: 'nquads' },
  });
  document.prefixes = prefixes;
  return document;
}
