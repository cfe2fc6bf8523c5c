import type { PatchAttempt } from '../blank-ledger.ts';
import type { PatchJob } from '../job.ts';
import type { XmlEdits } from './edits.ts';
import type { XmlNames } from './names.ts';
import type { XmlOutline } from './outline.ts';
import type { XmlAlphabet } from './spell-text.ts';
import type { XmlSpeller } from './speller.ts';
import type { XmlStyle } from './style.ts';

/** What is known about an RDF/XML text before anything is printed. */
export interface XmlFile {
  readonly job: PatchJob;
  readonly text: string;
  readonly outline: XmlOutline;
  readonly alphabet: XmlAlphabet;
  readonly style: XmlStyle;
  /** Whether a name that stays may come to mean something else. */
  readonly hasStaleNames: boolean;
}

/** The state of one try at patching it. */
export interface XmlAttempt extends XmlFile, PatchAttempt {
  readonly edits: XmlEdits;
  readonly names: XmlNames;
  readonly speller: XmlSpeller;
}
