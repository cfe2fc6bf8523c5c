import type { Offer } from '../../fetch/merge/offer.ts';
import type { Quad } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { Workspace } from '../workspace.ts';

/** An offer whose preview never opened would otherwise be held for ever. */
const MOST_WAITING = 4;

const waiting = (): Map<string, Offer> => new Map();

/** Returns the id to give `showPreview` in the page. */
export function stageOffer(workspace: Workspace, offer: Offer): string {
  const id = crypto.randomUUID();
  const offers = workspace.state(waiting);
  offers.set(id, offer);
  for (const old of [...offers.keys()].slice(0, -MOST_WAITING)) offers.delete(old);
  return id;
}

export function stage(workspace: Workspace, quads: readonly Quad[], about: Omit<Offer, 'extents'>): string {
  return stageOffer(workspace, { ...about, extents: new Map([['document', quads]]) });
}

export function stagedOffer(workspace: Workspace, id: string): Offer {
  const offer = workspace.state(waiting).get(id);
  if (offer) return offer;
  throw new Problem('This preview has expired.', { hint: 'Close it and fetch again.' });
}

export function unstage(workspace: Workspace, id: string): void {
  workspace.state(waiting).delete(id);
}
