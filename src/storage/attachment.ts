import { shelf } from './shelf.ts';

export interface Attachment<T> {
  get(documentId: string): Promise<T | undefined>;
  set(documentId: string, value: T | undefined): Promise<void>;
}

const attachments = shelf<[documentId: string, name: string]>('attachments');

/** A value that belongs to one document. It is deleted with it, and a copy of the document does not inherit it. */
export function attachment<T>(name: string, schema: { parse(stored: unknown): T }): Attachment<T> {
  return {
    async get(documentId) {
      const stored = await attachments.get([documentId, name]);
      return stored === undefined ? undefined : schema.parse(stored);
    },
    set: (documentId, value) => attachments.put([documentId, name], value),
  };
}
