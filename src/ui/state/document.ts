import { create } from 'zustand';
import { setShownDocument } from '../../worker/client.ts';
import type { DocumentStatus } from '../../worker/tab.ts';

interface DocumentState {
  /** Absent when nothing is open. */
  readonly status?: DocumentStatus;
  /** What the main area shows. `source` works with no document too, for a file that could not be read. */
  readonly view: 'table' | 'source';
  /** How many files are being read. The document before them is shown until their first rows arrive. */
  readonly openings: number;
}

export const useDocument = create<DocumentState>(() => ({ view: 'table', openings: 0 }));

// This comes before every other listener, so that their calls are meant for the new document.
useDocument.subscribe(({ status }) => setShownDocument(status?.id));

/** Whether the document shown is incomplete, or about to give way to another. */
export const isOpening = ({ status, openings }: DocumentState): boolean => Boolean(status?.loading) || openings > 0;

/** Changes whenever the document does, so it is the input to give `useAnswer`. Undefined until one is wholly loaded. */
export function useDocumentVersion(): number | undefined {
  return useDocument(({ status }) => (status && !status.loading ? status.version : undefined));
}
