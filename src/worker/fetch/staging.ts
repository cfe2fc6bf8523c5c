import type { Offer } from '../../fetch/merge/offer.ts';
import type { Quad } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';

/** An offer whose preview never opened would otherwise be held for ever. */
const MOST_WAITING = 4;

const offers = new Map<string, Offer>();

/** Returns the id to give `showPreview` in the page. */
export function stageOffer(offer: Offer): string {
  const id = crypto.randomUUID();
  offers.set(id, offer);
  for (const old of [...offers.keys()].slice(0, -MOST_WAITING)) offers.delete(old);
  return id;
}

export function stage(quads: readonly Quad[], about: Omit<Offer, 'extents'>): string {
  return stageOffer({ ...about, extents: new Map([['document', quads]]) });
}

export function stagedOffer(id: string): Offer {
  const offer = offers.get(id);
  if (offer) return offer;
  throw new Problem('This preview has expired.', { hint: 'Close it and fetch again.' });
}

export function unstage(id: string): void {
  offers.delete(id);
}
