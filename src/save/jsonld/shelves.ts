import { type ActiveContext, INITIAL_CONTEXT, outerContext } from '../../formats/jsonld/jsonld-context.ts';
import { append } from '../../rdf/group-by.ts';
import { factory, type Term, termKey } from '../../rdf/terms.ts';
import { JsonNode } from '../json/json-node.ts';
import { sortedPlaces } from '../sorted.ts';
import type { Round } from './round.ts';
import type { NodeSite } from './survey.ts';

/** An array of the nodes that nothing holds, in one graph. */
interface Shelf {
  readonly at: JsonNode;
  readonly context: ActiveContext;
  /** The record that new ones are written like. If it has a context of its own, they get that too. */
  readonly last?: NodeSite;
  readonly arrivals: { readonly subject: Term; readonly node: JsonNode }[];
}

const FEWEST_SORTED = 4;

/** Places new records, and nested nodes that have lost their link. */
export class Shelves {
  private readonly byGraph = new Map<string, Shelf>();

  constructor(private readonly round: Round) {}

  private shelfOf(graph: Term): Shelf {
    const shelf = this.byGraph.get(termKey(graph)) ?? this.find(graph) ?? this.make(graph);
    this.byGraph.set(termKey(graph), shelf);
    return shelf;
  }

  private find(graph: Term): Shelf | undefined {
    const { survey, work } = this.round;
    const { root } = work.json;
    const [site] = survey.shelves
      .filter(
        ({ at, graph: name }) =>
          name.equals(graph) && (at !== root || at.isArray) && at.closest((node) => node === root),
      )
      .sort((a, b) => b.at.items.length - a.at.items.length);
    if (!site) return undefined;
    const last = site.at.items
      .map((node) => survey.nodes.get(node))
      .findLast((record) => record && record.context !== INITIAL_CONTEXT);
    const any = survey.nodes.get(site.at.items.at(-1) as JsonNode);
    return { at: site.at.asArray(), context: outerContext(site.context), last: last ?? any, arrivals: [] };
  }

  private make(graph: Term): Shelf {
    const { survey, work } = this.round;
    const at = new JsonNode([]);
    if (graph.termType !== 'DefaultGraph') {
      const { node, context } = this.newRecord(graph, factory.defaultGraph(), false);
      node.insert(at, work.speller.keyword('@graph', context));
      return { at, context, arrivals: [] };
    }
    // With @included a file's one node stays at the top, where the programs that read it as JSON expect it.
    const { root } = work.json;
    const context = survey.nodes.get(root)?.context ?? INITIAL_CONTEXT;
    const isEmpty = root.children.every(({ key }) => key === '@context') && !work.bereft.has(root);
    root.insert(at, work.speller.keyword(isEmpty ? '@graph' : '@included', context));
    return { at, context: outerContext(context), arrivals: [] };
  }

  private withContext(node: JsonNode, { last }: Shelf): boolean {
    const written = last?.at.child('@context');
    if (!written || node.child('@context')) return false;
    node.insert(new JsonNode(written.value), '@context', 0).like = written;
    return true;
  }

  /** An object with only its name. `isBare` puts it out of the context's reach, for what that cannot spell. */
  newRecord(subject: Term, graph: Term, isBare: boolean): { node: JsonNode; context: ActiveContext } {
    const { round } = this;
    const shelf = this.shelfOf(graph);
    const { last } = shelf;
    const unlabelled = round.unlabelledNode(subject, graph, 0);
    const node = unlabelled ?? new JsonNode({});
    let context = last?.at.child('@context') ? last.typeContext : shelf.context;
    if (isBare || !round.work.speller.canSpell(subject, context)) {
      context = INITIAL_CONTEXT;
      node.insert(new JsonNode(null), '@context');
    } else this.withContext(node, shelf);
    const like = last && round.memberOf(last.at, '@id', last.context)?.value;
    if (!unlabelled) round.setId({ at: node, context }, round.name(subject, context, false, like));
    node.like = last?.at;
    shelf.arrivals.push({ subject, node });
    return { node, context };
  }

  /** A node moves as it is written if the same context is in force there. Otherwise its triples are written anew. */
  takeIn({ at, subject, graph, around }: NodeSite): void {
    const shelf = this.shelfOf(graph);
    if (around !== shelf.context && !(around === shelf.last?.typeContext && this.withContext(at, shelf))) return;
    this.round.work.bereft.add(at);
    shelf.arrivals.push({ subject, node: at });
  }

  /** Puts the arrivals in order if the records are sorted, and otherwise last. */
  close(): void {
    const { nodes } = this.round.survey;
    for (const { at, arrivals } of this.byGraph.values()) {
      const named = at.children.filter((node) => nodes.get(node)?.subject.termType === 'NamedNode');
      const placeOf = sortedPlaces(
        named.map((node) => nodes.get(node)?.subject.value ?? ''),
        FEWEST_SORTED,
      );
      if (placeOf) arrivals.sort((a, b) => (a.subject.value < b.subject.value ? -1 : 1));
      const before = new Map<JsonNode | undefined, JsonNode[]>();
      for (const { subject, node } of arrivals)
        append(before, placeOf && subject.termType === 'NamedNode' ? named[placeOf(subject.value)] : undefined, node);
      at.arrange([
        ...at.children.flatMap((node) => [...(before.get(node) ?? []), node]),
        ...(before.get(undefined) ?? []),
      ]);
    }
  }
}
