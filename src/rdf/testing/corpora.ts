import { join } from 'node:path';

const root = process.env.QUADRILLE_CORPORA;

export const hasCorpora = Boolean(root);

/** Goes in the title of a suite that reads the corpora, so that a skip says why. */
export const corporaNote = hasCorpora ? '' : ' (skipped: QUADRILLE_CORPORA is not set)';

export const corpusPath = (...parts) => join(root ?? '', ...parts);
