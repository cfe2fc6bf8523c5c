import type { Graph } from '../../document/graph.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { type LabelHabit, labelHabit } from '../habits/labels.ts';
import { peerFields } from '../habits/peers.ts';
import { type PredicateHabit, predicateHabit } from '../habits/predicates.ts';
import { commonest, idOfIri, sampleLinks, tally } from '../habits/sample.ts';
import { FIRST } from '../nested/tree.ts';

/** A field is offered when this share of the peers have it. */
const WORTH_OFFERING = 0.04;

/** What a predicate's values are like when most are blank nodes. */
export interface NestedHabit {
  readonly isList: boolean;
  readonly type?: string;
}

/** The document's habits as a form asks for them, each learnt once. */
export class FormHabits {
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly graph: Graph,
    readonly languages: readonly string[],
  ) {}

  of(predicate: string): PredicateHabit {
    return this.once(`of ${predicate}`, () => predicateHabit(this.graph, predicate, this.languages));
  }

  labels(type: string | undefined): LabelHabit {
    return this.once(`labels ${type}`, () => labelHabit(this.graph, type, this.languages));
  }

  fieldsOfType(type: string): string[] {
    return this.once(`type ${type}`, () =>
      peerFields(this.graph, type).flatMap(({ predicate, share }) => (share >= WORTH_OFFERING ? predicate : [])),
    );
  }

  /** A blank node's peers are the other blank values of the predicate that holds it. */
  fieldsUnder(predicate: string): string[] {
    const { index, terms } = this.graph;
    return this.once(`under ${predicate}`, () =>
      tally(this.sampleOf(predicate).blanks.flatMap((node) => index.predicates(node))).map(([id]) => terms.key(id)),
    );
  }

  nested(predicate: string): NestedHabit | undefined {
    const { graph } = this;
    return this.once(`nested ${predicate}`, () => {
      const { blanks, size } = this.sampleOf(predicate);
      if (blanks.length * 2 <= size) return undefined;
      const type = commonest(blanks.flatMap((node) => graph.index.objects(node, idOfIri(graph, RDF_TYPE))));
      return {
        isList: graph.index.count('spo', blanks[0], graph.terms.find(FIRST)) > 0,
        type: type === undefined ? undefined : graph.terms.key(type),
      };
    });
  }

  private sampleOf(predicate: string): { blanks: number[]; size: number } {
    const { graph } = this;
    const values = sampleLinks(graph, idOfIri(graph, predicate)).map(([, object]) => object);
    return { blanks: values.filter((id) => graph.terms.key(id).startsWith('_:')), size: values.length };
  }

  private once<T>(key: string, learn: () => T): T {
    if (!this.known.has(key)) this.known.set(key, learn());
    return this.known.get(key) as T;
  }
}
