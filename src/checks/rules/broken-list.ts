import type { TermId } from '../../document/term-id.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory, quadOf, type Term, termFromKey, termKey } from '../../rdf/terms.ts';
import type { PendingChange } from '../../resources/changes/pending-change.ts';
import { replacePart } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';
import type { RuleScene } from './support/scene.ts';

const [FIRST, REST, NIL] = [`${RDF}first`, `${RDF}rest`, `${RDF}nil`];
const nil = factory.namedNode(NIL);

/** The cell that leads back into the list, if one does. */
function loopFrom(head: TermId, scene: RuleScene): TermId | undefined {
  const cells = new Set([head]);
  for (const cell of cells) {
    const [next] = scene.values(cell, REST);
    if (cells.has(next)) return cell;
    if (next) cells.add(next);
  }
  return undefined;
}

/** Makes one chain of all the items that can be reached from the cell, in their order. Sound cells stay as they are. */
function closeUp(change: PendingChange, start: Term): void {
  const cells = new Map<string, Term>();
  for (const stack = [start]; stack.length > 0; ) {
    const cell = stack.pop() as Term;
    if (cell.termType === 'Literal' || cells.has(termKey(cell)) || cell.equals(nil)) continue;
    cells.set(termKey(cell), cell);
    stack.push(
      ...change
        .match(cell, REST)
        .map(({ object }) => object)
        .reverse(),
    );
  }
  const items = [...cells.values()].flatMap((cell) =>
    change.match(cell, FIRST).map((quad, at) => {
      const own = at === 0 ? cell : factory.blankNode(`item-${crypto.randomUUID().slice(0, 8)}`);
      replacePart(change, [quad], 'subject', own);
      return { cell: own, graph: quad.graph };
    }),
  );
  for (const [at, { cell, graph }] of items.entries()) {
    const link = quadOf(cell, factory.namedNode(REST), items[at + 1]?.cell ?? nil, graph);
    const [old, ...forks] = change.match(cell, REST);
    for (const fork of forks) change.remove(fork);
    if (old) change.replace(old, link);
    else change.add(link);
  }
  const empty = [...cells.values()].filter((cell) => change.match(cell, FIRST).length === 0);
  for (const cell of empty) for (const quad of change.match(cell, REST)) change.remove(quad);
  if (empty.includes(start))
    replacePart(change, change.match(undefined, undefined, start), 'object', items[0]?.cell ?? nil);
}

export const brokenList: CheckRule = {
  id: 'broken-list',
  level: 'error',
  title: 'A list with a gap, a fork or no end',
  resource({ id }, scene, report) {
    const [items, links] = [scene.values(id, FIRST), scene.values(id, REST)];
    if (items.length + links.length === 0) return;
    const [first, rest] = [scene.id(FIRST), scene.id(REST)];
    const isCell = (node: TermId): boolean => scene.objects(node, first).length + scene.objects(node, rest).length > 0;
    if (items.length !== 1) report(first, items[1]);
    else if (links.length !== 1) report(rest, links[1], links[1] ? { other: rest } : {});
    else if (links[0] !== scene.id(NIL) && !isCell(links[0])) report(rest, links[0]);
    else if (scene.pointers(id).some((node) => !scene.has(node, rest, id))) {
      const last = loopFrom(id, scene);
      if (last) report(undefined, undefined, { other: last });
    }
  },
  message({ predicate, value, other }, { name }) {
    if (predicate === FIRST)
      return value
        ? `The list forks: ${name(value)} shares its place with another item.`
        : 'The list has a gap: one place holds no item.';
    if (!predicate) return 'The list has no end: it leads back into itself.';
    return other
      ? 'The list forks: one item has two that follow it.'
      : 'The list has no end: it stops without rdf:nil.';
  },
  fixes: ({ focus }) => [
    {
      id: 'close',
      label: 'Close it up',
      forAll: 'Close up the lists',
      apply: (change) => closeUp(change, termFromKey(focus)),
    },
  ],
};
