import { OWL, RDFS } from '../../rdf/namespaces.ts';
import { termText } from '../../rdf/term-text.ts';
import { factory, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { TermRef, WatchedGraph } from '../live/watched-graph.ts';
import { NESTED_CONSTRAINTS } from './constraints/nested.ts';
import { SET_CONSTRAINTS } from './constraints/sets.ts';
import { VALUE_CONSTRAINTS } from './constraints/values.ts';
import { gapsOf } from './gaps.ts';
import { pathText, readPath } from './path.ts';
import { markCycles } from './recursion.ts';
import { SH, type ShaclConstraint, type ShaclGap, type ShaclOrigin, type Shape } from './shape.ts';
import { illFormed, type ShapesGraph } from './shapes-graph.ts';
import type { BoundQuery } from './sparql/answers.ts';
import type { QueryReader } from './sparql/query-reader.ts';

const READERS = new Map(Object.entries({ ...SET_CONSTRAINTS, ...VALUE_CONSTRAINTS, ...NESTED_CONSTRAINTS }));
const TARGETS = ['targetClass', 'targetNode', 'targetSubjectsOf', 'targetObjectsOf'] as const;
const VIOLATION = factory.namedNode(`${SH}Violation`);
const SINGLE = /^(?:datatype|nodeKind|m(?:in|ax)[A-Z]\w+|languageIn|in|qualified\w+)$/;
const OF_PROPERTIES = /^(?:m(?:in|ax)Count|lessThan\w*|uniqueLang)$/;

export interface ShaclTarget {
  readonly shape: Shape;
  readonly kind: (typeof TARGETS)[number];
  readonly ref: TermRef;
}

/** The shapes that have a target, and all that they refer to. What is ill-formed is left out, and named in `gaps`. */
export class ShapeSet {
  readonly targets: ShaclTarget[] = [];
  readonly queryTargets: { readonly shape: Shape; readonly query: BoundQuery }[] = [];
  readonly gaps: ShaclGap[];
  private readonly kinds = new Map<ShaclConstraint, string>();
  private readonly byNode = new Map<TermKey, Shape>();

  constructor(
    readonly graph: ShapesGraph,
    private readonly data: WatchedGraph,
    addresses: readonly string[],
    private readonly queries?: QueryReader,
  ) {
    this.gaps = gapsOf(graph, [...READERS.keys()], addresses);
    for (const kind of TARGETS) {
      for (const node of graph.subjects(kind)) {
        for (const value of graph.all(node, kind)) {
          this.attempt(node, () => this.addTarget(node, kind, kind === 'targetNode' ? value : graph.iri(value, kind)));
        }
      }
    }
    for (const node of [...graph.instances('NodeShape'), ...graph.instances('PropertyShape')]) {
      // OWL says that its classes are RDFS's, though few files repeat that.
      if (graph.isA(node, `${RDFS}Class`) || graph.isA(node, `${OWL}Class`)) this.addTarget(node, 'targetClass', node);
    }
    for (const node of graph.subjects('target')) {
      for (const target of graph.all(node, 'target')) {
        this.attempt(
          node,
          () => queries && this.queryTargets.push({ query: queries.target(target), shape: this.shapeOf(node) }),
        );
      }
    }
    // The map grows as shapes name others, so nesting takes no depth of calls.
    for (const shape of this.byNode.values()) this.attempt(shape.node, () => this.fill(shape));
    markCycles([...this.byNode.values()]);
  }

  get size(): number {
    return this.byNode.size;
  }

  get shapes(): Iterable<Shape> {
    return this.byNode.values();
  }

  /** A shape as its author would find it: by its IRI, or else by its path and the shape that holds it. */
  describe(node: Term): string {
    const { graph } = this;
    if (node.termType !== 'BlankNode') return `The shape ${graph.text(node)}`;
    const [path] = graph.all(node, 'path').filter(({ termType }) => termType === 'NamedNode');
    const [parent] = graph.subjects('property', node).filter(({ termType }) => termType === 'NamedNode');
    return `A shape${path ? ` for ${graph.text(path)}` : ''}${parent ? ` in ${graph.text(parent)}` : ''}`;
  }

  /** Names a constraint in a way that outlasts the labels of blank nodes, and so can be kept in settings. */
  kindOf({ shape, constraint }: ShaclOrigin): string {
    let kind = this.kinds.get(constraint);
    if (kind === undefined) {
      const isBlank = shape.node.termType === 'BlankNode';
      const holders = isBlank ? this.graph.subjects('property', shape.node).slice(0, 1) : [shape.node];
      const written = (term?: Term): string => (!term || term.termType === 'BlankNode' ? '' : termText(term, {}));
      const place = [...holders.map(written), isBlank && shape.path && pathText(shape.path)];
      const argument = written(constraint.parameter ?? constraint.source);
      kind = [constraint.rule, argument, 'in', ...place]
        .filter(Boolean)
        .join(' ')
        .replaceAll(`<${this.graph.document.base}#`, '<#');
      this.kinds.set(constraint, kind);
    }
    return kind;
  }

  private addTarget(node: Term, kind: ShaclTarget['kind'], value: Term): void {
    this.targets.push({ shape: this.shapeOf(node), kind, ref: this.data.ref(value) });
  }

  private attempt<Result>(node: Term, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const isFault = error.details.code === 'ill-formed';
      const text = `${this.describe(node)} ${isFault ? 'is ill-formed' : 'was not wholly checked'}. ${describeError(error)}`;
      if (!this.gaps.some((gap) => gap.text === text))
        this.gaps.push({ kind: isFault ? 'fault' : 'unsupported', text });
      return undefined;
    }
  }

  private readonly shapeOf = (node: Term): Shape => {
    const { graph } = this;
    if (node.termType === 'Literal') throw illFormed(`${graph.text(node)} stands where a shape belongs.`);
    let shape = this.byNode.get(termKey(node));
    if (!shape) {
      const path = this.attempt(node, () => {
        const written = graph.one(node, 'path');
        return written && readPath(written, graph, this.data);
      });
      const severity =
        this.attempt(node, () => graph.iri(graph.one(node, 'severity') ?? VIOLATION, 'severity')) ?? VIOLATION;
      const [messages, names] = ['message', 'name'].map((name) => graph.literals(node, name));
      shape = { node, path, severity, messages, names, constraints: [], properties: [] };
      this.byNode.set(termKey(node), shape);
    }
    return shape;
  };

  private fill(shape: Shape): void {
    const { graph, data, queries, shapeOf } = this;
    const { node, constraints } = shape;
    if (graph.isTrue(node, 'deactivated') || (!shape.path && graph.all(node, 'path').length > 0)) return;
    if (node.termType === 'NamedNode' && graph.predicates(node).length === 0)
      throw new Problem('It is used, but not defined.');
    for (const [name, read] of READERS) {
      const component = factory.namedNode(`${SH}${name[0].toUpperCase()}${name.slice(1)}ConstraintComponent`);
      for (const value of graph.all(node, name)) {
        this.attempt(node, () => {
          if (SINGLE.test(name)) graph.one(node, name);
          if (!shape.path && OF_PROPERTIES.test(name)) throw illFormed(`sh:${name} needs a sh:path.`);
          const test = read(value, { name, shape, shapes: graph, data, shapeOf });
          if (test) constraints.push({ ...test, rule: `sh:${name}`, component, parameter: value });
        });
      }
    }
    for (const property of graph.all(node, 'property')) {
      this.attempt(node, () => {
        const isPathless = graph.predicates(property).length > 0 && graph.all(property, 'path').length === 0;
        if (isPathless && !graph.isTrue(property, 'deactivated'))
          throw illFormed('One of its sh:property shapes has no sh:path.');
        shape.properties.push(shapeOf(property));
      });
    }
    if (!queries) return;
    for (const source of graph.all(node, 'sparql'))
      this.attempt(node, () => constraints.push(...queries.constraint(shape, source)));
    for (const component of queries.components)
      this.attempt(node, () => constraints.push(...queries.uses(shape, component)));
  }
}
