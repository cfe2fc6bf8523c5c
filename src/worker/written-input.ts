import type { KnownQuads } from '../document/load.ts';
import type { RdfInput } from '../formats/read.ts';
import type { Tab } from './tab.ts';

/** A file that this worker wrote. It goes to the page and comes back to be opened, while its quads wait here. */
export interface WrittenInput extends RdfInput {
  readonly writtenAs?: string;
}

const waiting = (): Map<string | undefined, KnownQuads> => new Map();

export function holdQuads(tab: Tab, input: RdfInput, known: KnownQuads | undefined): WrittenInput {
  const writtenAs = crypto.randomUUID();
  tab.state(waiting).clear();
  if (known) tab.state(waiting).set(writtenAs, known);
  return { ...input, writtenAs };
}

/** Any opening lets go of them. */
export function takeQuads(tab: Tab, { writtenAs }: WrittenInput): KnownQuads | undefined {
  const known = tab.state(waiting).get(writtenAs);
  tab.state(waiting).clear();
  return known;
}
