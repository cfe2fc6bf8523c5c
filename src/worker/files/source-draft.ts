import { attachment } from '../../storage/attachment.ts';
import { z } from '../../text/schema.ts';

const schema = z.object({
  /** The document's text when the editing began, to tell whether the document has changed since. */
  original: z.string(),
  text: z.string(),
});

/** Text typed in the source view and not applied yet. */
export type SourceDraft = z.infer<typeof schema>;

export const drafts = attachment('source-draft', schema);

export const draft = drafts.get;
export const keepDraft = drafts.set;
