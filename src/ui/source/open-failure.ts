import type { RdfInput } from '../../rdf/formats/read.ts';
import { reportError } from '../state/notices.ts';

/** Tells the user why a file did not open. `retry` opens a mended input as if it had been the file. */
export function showOpenFailure(_input: RdfInput, error: unknown, _retry: (input: RdfInput) => Promise<boolean>): void {
  reportError(error);
}
