import type { BlankNode, Quad, Term } from '../../rdf/terms.ts';
import type { ActiveContext, TermDefinition } from './jsonld-context.ts';

/** The keys and indexes that lead from the top of a JSON text to a value. The walk goes on changing it. */
export type JsonPath = readonly (string | number)[];

/** What an unlabelled blank node is to the JSON value that causes it. */
export type BlankRole = 'node' | 'cell' | 'graph' | 'reifier';

/** How a value states a triple: under a property or `@type`, through its key in a map, or as part of a list. */
export type StatementKind = 'value' | 'type' | 'key' | 'first' | 'rest';

export interface NodeScope {
  readonly subject: Term;
  readonly graph: Term;
  /** In force where the object stands, in it, and for its types. */
  readonly around: ActiveContext;
  readonly context: ActiveContext;
  readonly typeContext: ActiveContext;
  /** Its key in a map says something about it. */
  readonly isKeyed: boolean;
}

export interface EntryScope {
  /** In force for the key, and for a string under it. */
  readonly context: ActiveContext;
  readonly valueContext: ActiveContext;
  readonly definition?: TermDefinition;
  readonly isInward: boolean;
}

/** Hears where in the JSON the walk finds each thing. */
export interface JsonLdObserver {
  blank(path: JsonPath, role: BlankRole): BlankNode;
  node(path: JsonPath, scope: NodeScope): void;
  /** A property's key, before its values. */
  entry(path: JsonPath, scope: EntryScope): void;
  /** A place for nodes that nothing holds: the top, `@graph` or `@included`. */
  shelf(path: JsonPath, graph: Term, context: ActiveContext): void;
  /** The value that is a list, and the one that holds its items. */
  list(path: JsonPath, items: JsonPath, context: ActiveContext): void;
  statement(path: JsonPath, quad: Quad, kind: StatementKind): void;
}
