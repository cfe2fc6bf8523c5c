import type { RdfDocument } from '../document/document.ts';
import { Graph } from '../document/graph.ts';
import { isLineFormat } from '../formats/format.ts';
import { SCHEMA, SKOS } from '../rdf/namespaces.ts';
import type { Prefixes } from '../rdf/prefixes.ts';
import type { NamedNode } from '../rdf/terms.ts';
import { labelHabit, XL_PREF_LABEL } from '../resources/habits/labels.ts';
import { type MintHabit, mintHabit, mintIri } from '../resources/habits/minting.ts';
import { predicateHabit } from '../resources/habits/predicates.ts';
import { idOfIri } from '../resources/habits/sample.ts';
import type { ColumnMapping } from './mapping/mapping.ts';

/** The document that a sheet goes into, with its habits. A new document has none. */
export class SheetTarget {
  readonly graph: Graph;
  readonly prefixes: Prefixes;
  readonly blankPrefix: string | undefined;
  readonly declaresPrefixes: boolean;
  /** Where the document names its resources, if it has any. */
  readonly namespace: string | undefined;
  private readonly labellings = new Map<string | undefined, { predicate: string; language?: string }>();

  constructor(
    document?: RdfDocument,
    readonly languages: readonly string[] = ['en'],
  ) {
    this.graph = document?.graph ?? new Graph();
    this.prefixes = document?.prefixes ?? {};
    this.blankPrefix = document?.source.blankPrefix;
    this.declaresPrefixes = !isLineFormat(document?.source.format) && document?.source.format !== 'rdfjson';
    this.namespace = this.graph.size > 0 ? mintHabit(this.graph).stem.replace(/(?<=[/#:])[^/#:]*$/, '') : undefined;
  }

  /** What the document's values of a predicate are like, as a column. */
  takes(predicate: string): Pick<ColumnMapping, 'as' | 'language' | 'datatype' | 'linkType'> | undefined {
    const { takes, language, datatype, range } = predicateHabit(this.graph, predicate, this.languages);
    if (takes === 'resources') return { as: 'link', linkType: range?.startsWith('_:') ? undefined : range };
    if (takes === 'typed') return { as: 'value', datatype };
    return takes === 'text' ? { as: 'text', language } : undefined;
  }

  /** How to label a resource that is made for a link. */
  labelling(type: string | undefined): { predicate: string; language?: string } {
    let found = this.labellings.get(type);
    if (!found) {
      found = labelHabit(this.graph, type, this.languages);
      if (found.predicate === XL_PREF_LABEL) found = { ...found, predicate: `${SKOS}prefLabel` };
      if (this.graph.size === 0 && type?.startsWith(SCHEMA)) found = { predicate: `${SCHEMA}name` };
      this.labellings.set(type, found);
    }
    return found;
  }

  isLinkedBy(predicate: string, { value }: { value: string }): boolean {
    return this.graph.index.count('pos', idOfIri(this.graph, predicate), idOfIri(this.graph, value)) > 0;
  }

  /** Makes IRIs for one import, under `namespace` or else by the document's habit. `taken` gains each. */
  newMinter(namespace: string | undefined, taken: Set<string>): (label: string, type: string | undefined) => NamedNode {
    const habits = new Map<string | undefined, MintHabit>();
    const namesakes = new Map<string, number>();
    return (label, type) => {
      const habit =
        habits.get(type) ??
        (namespace ? { kind: 'slug', stem: namespace, style: 'kebab-case' } : mintHabit(this.graph, type));
      habits.set(type, habit);
      // The thousandth “Untitled” should not have to try the names of all before it.
      const count = (namesakes.get(label) ?? 0) + 1;
      namesakes.set(label, count);
      return mintIri(this.graph, { type, label: count > 1 ? `${label} ${count}` : label, taken }, habit);
    };
  }
}
