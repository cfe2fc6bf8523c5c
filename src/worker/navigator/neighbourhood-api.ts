import type { TermId } from '../../document/term-id.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { isDescribed } from '../../resources/hierarchy/ancestors.ts';
import { bundlesAround } from '../../resources/neighbourhood.ts';
import type { Workspace } from '../workspace.ts';

export interface DrawnResource {
  readonly key: TermKey;
  readonly text: string;
  readonly isOutside: boolean;
}

export interface DrawnBundle {
  readonly id: string;
  readonly owner: TermKey;
  readonly text: string;
  readonly isIncoming: boolean;
  readonly isRestriction: boolean;
  readonly ends: readonly TermKey[];
  /** How many more are folded away. */
  readonly folded: number;
}

export interface Surroundings {
  /** The centre comes first. */
  readonly resources: readonly DrawnResource[];
  readonly bundles: readonly DrawnBundle[];
  /** Something that was expanded is not drawn, as the drawing is full. */
  readonly isFull: boolean;
}

/** A bundle up to this size is drawn whole, and a larger one by a few ends. A hub's is only counted. */
const WHOLE = 4;
const FEW = 2;
const HUB = 200;
const MAX_RESOURCES = 200;

/** `unfolded` gives, by bundle id, how many more of its ends to draw. */
export function neighbourhood(
  workspace: Workspace,
  centre: TermKey,
  expanded: readonly TermKey[],
  unfolded: Readonly<Record<string, number>>,
): Surroundings {
  const { graph } = workspace.document;
  const { terms, index } = graph;
  const textOf = (id: TermId, isPredicate: boolean = false): string => {
    const { label, short, value, kind } = workspace.view(terms.term(id));
    if (label || kind !== 'blank') return label || (isPredicate ? localName(value) : short) || value;
    const [type] = index.objects(id, idOfIri(graph, RDF_TYPE)).filter((other) => terms.key(other)[0] !== '_');
    return type ? `[ ${textOf(type, true)} ]` : '[ … ]';
  };
  const drawn = new Set([terms.find(termFromKey(centre))].filter(Boolean));
  const bundles: DrawnBundle[] = [];
  const links = new Set<string>();
  let isFull = false;
  for (const node of drawn) {
    const owner = terms.key(node);
    if (owner !== centre && !expanded.includes(owner)) continue;
    for (const { predicate, isIncoming, quantifier = '', size, ends } of bundlesAround(graph, node)) {
      const id = `${node} ${predicate} ${quantifier} ${isIncoming}`;
      const wanted = (size <= WHOLE ? size : size > HUB ? 0 : FEW) + (unfolded[id] ?? 0);
      const room = Math.max(0, MAX_RESOURCES - drawn.size);
      isFull ||= Math.min(wanted, size) > room;
      const taken = wanted > 0 ? ends().slice(0, Math.min(wanted, room)) : [];
      const linkTo = (end: TermId): string => `${isIncoming ? [end, node] : [node, end]} ${predicate} ${quantifier}`;
      const fresh = taken.filter((end) => !links.has(linkTo(end)));
      for (const end of fresh) {
        links.add(linkTo(end));
        drawn.add(end);
      }
      const folded = size - taken.length;
      if (fresh.length + folded === 0) continue;
      const text = `${textOf(predicate, true)} ${quantifier}`.trim();
      const keys = fresh.map((end) => terms.key(end));
      bundles.push({ id, owner, text, isIncoming, isRestriction: quantifier !== '', ends: keys, folded });
    }
  }
  const resources = [...drawn].map((id) => ({
    key: terms.key(id),
    text: textOf(id),
    isOutside: !isDescribed(graph, id),
  }));
  return { resources, bundles, isFull };
}
