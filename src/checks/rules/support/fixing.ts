import { type Quad, quadOf, type Term, type TermKey, termFromKey } from '../../../rdf/terms.ts';
import type { PendingChange } from '../../../resources/changes/pending-change.ts';
import type { TreeLinks } from '../../../resources/hierarchy/rules.ts';
import type { RuleFinding } from './rule.ts';

type TriplePart = 'subject' | 'predicate' | 'object';

/** The finding's triple, in each graph that holds it. */
export const quadsAt = (change: PendingChange, { focus, predicate, value }: RuleFinding): Quad[] =>
  change.match(termFromKey(focus), predicate, termFromKey(value));

export function removeTriple(change: PendingChange, finding: RuleFinding): void {
  for (const quad of quadsAt(change, finding)) change.remove(quad);
}

export function replacePart(change: PendingChange, quads: readonly Quad[], part: TriplePart, term: Term): void {
  for (const quad of quads) {
    const at = (name: TriplePart): Term => (name === part ? term : quad[name]);
    change.replace(quad, quadOf(at('subject'), at('predicate'), at('object'), quad.graph));
  }
}

export const replaceValue = (change: PendingChange, finding: RuleFinding, term: Term): void =>
  replacePart(change, quadsAt(change, finding), 'object', term);

/** Removes a link, whichever end states it. */
export function unlink(
  change: PendingChange,
  child: TermKey,
  parent: TermKey,
  { up, down }: Omit<TreeLinks, 'types'>,
): void {
  const [from, to] = [child, parent].map(termFromKey);
  for (const quad of [...(up ? change.match(from, up, to) : []), ...(down ? change.match(to, down, from) : [])]) {
    change.remove(quad);
  }
}
