// A context can have terms that move things from where the outline has them. A reverse term states a triple on its
// object, and a graph container holds a whole graph where its name is a value. This plans both before the writing.

import { append } from '../../rdf/group-by.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { termKey } from '../../rdf/terms.ts';
import type { Description, GraphOutline, OutlineGraph } from '../outline.ts';
import type { Compaction } from './jsonld-compaction.ts';

/** A triple that is written on its object. */
export interface InwardLink {
  readonly predicate: string;
  readonly from: Description;
  /** The subject has no label, so all of it is written there. */
  readonly isNested: boolean;
}

export class ContextShapes {
  readonly inward = new Map<Description, InwardLink[]>();
  /** The held graphs whose names need not be written. */
  readonly nameless = new Set<OutlineGraph>();
  /** The positions of a description that are written on their objects. */
  private readonly turned = new Map<Description, Set<number>>();
  private readonly nested = new Set<Description>();
  /** Where a graph is written, as a value. */
  private readonly holders = new Map<OutlineGraph, readonly [Description, number]>();

  constructor(private readonly outline: GraphOutline) {}

  /** After the outline's nesting is planned. Yields so that its caller can pause. */
  *plan(compaction: Compaction, mayUnlabel: (label: string) => boolean): Generator<string> {
    if (!compaction.hasShapingTerms) return;
    for (const description of [...this.outline.descriptions()]) {
      yield '';
      description.predicates.forEach(({ value: predicate }, at) => {
        if (predicate.startsWith(RDF) || this.outline.nestedAt(description, at)) return;
        if (compaction.termsFor(predicate).length === 0) {
          if (compaction.reverseKey(predicate)) this.turn(description, at);
        } else this.hold(description, at, compaction, mayUnlabel);
      });
    }
  }

  private turn(from: Description, at: number): void {
    const object = from.objects[at];
    if (from.parent || object.termType !== 'NamedNode' || this.nested.has(from)) return;
    const target = this.outline.open(object, from.graph);
    if (target.parent) return;
    append(this.inward, target, { predicate: from.predicates[at].value, from, isNested: from.isAnonymous });
    this.turned.set(from, (this.turned.get(from) ?? new Set<number>()).add(at));
    if (from.isAnonymous) this.nested.add(from);
  }

  private hold(holder: Description, at: number, compaction: Compaction, mayUnlabel: (label: string) => boolean): void {
    const name = holder.objects[at];
    const graph = name.termType === 'Literal' ? undefined : this.outline.graphs.get(termKey(name));
    if (!graph || this.holders.has(graph) || holder.graph.name.termType !== 'DefaultGraph') return;
    const use = name.termType === 'BlankNode' ? this.outline.blankUses.get(name.value) : undefined;
    const isNameless = use?.references === 1 && use.graphs === 0 && mayUnlabel(name.value);
    const key = compaction.graphKey(holder.predicates[at].value, isNameless);
    if (key) this.holders.set(graph, [holder, at]);
    if (key && isNameless) this.nameless.add(graph);
  }

  isTurned(description: Description, at: number): boolean {
    return this.turned.get(description)?.has(at) ?? false;
  }

  graphAt(holder: Description, at: number): OutlineGraph | undefined {
    const graph = this.holders.size > 0 ? this.outline.graphs.get(termKey(holder.objects[at])) : undefined;
    const place = graph && this.holders.get(graph);
    return place?.[0] === holder && place[1] === at ? graph : undefined;
  }

  /** The graphs that are written at the top. */
  freeGraphs(): OutlineGraph[] {
    return [...this.outline.graphs.values()].filter((graph) => !this.holders.has(graph));
  }

  /** The descriptions of a graph that nothing holds, and that have something left to say. */
  records({ descriptions }: OutlineGraph): Description[] {
    const isSpent = (each: Description): boolean =>
      each.objects.length === (this.turned.get(each)?.size ?? 0) && !this.inward.has(each);
    return [...descriptions.values()].filter((each) => !each.parent && !this.nested.has(each) && !isSpent(each));
  }
}
