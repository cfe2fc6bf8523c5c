import { z } from '../../text/schema.ts';

const collectionSchema = z.object({
  id: z.string(),
  name: z.string(),
  /** Gzipped Turtle, relative to the manifest. */
  file: z.string(),
  resources: z.int(),
  triples: z.int(),
  credit: z.string(),
  homepage: z.string(),
  /** The licence's notice, which travels with every copy. */
  notice: z.string(),
});
export type StarterCollection = z.infer<typeof collectionSchema>;

/** `data/library.json`: what the starter library holds. */
export const manifestSchema = z.object({ version: z.literal(1), collections: z.array(collectionSchema) });
export type Manifest = z.infer<typeof manifestSchema>;
