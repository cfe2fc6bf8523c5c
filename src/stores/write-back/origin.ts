import { attachment } from '../../storage/attachment.ts';
import { z } from '../../text/schema.ts';

const originSchema = z.object({
  version: z.literal(1),
  connectionId: z.string(),
  /** Finds the connection again after it was removed and added anew. */
  url: z.string(),
  graph: z.string().optional(),
  /** The CONSTRUCT query, when the document is a slice. */
  query: z.string().optional(),
  /** False for a document that came from elsewhere and was then sent to the store. */
  wasOpened: z.boolean(),
  hasTypedStrings: z.boolean(),
  baseline: z.array(z.instanceof(Blob)).readonly(),
  /** When edits were last written, in milliseconds. */
  writtenAt: z.number().optional(),
});

/** The place in a store that a document stands for, and what that place is known to hold. */
export type StoreOrigin = z.infer<typeof originSchema>;

/** By document id. */
export const origins = attachment<StoreOrigin>('origin', originSchema);
