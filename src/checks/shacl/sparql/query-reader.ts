import type { RdfDocument } from '../../../document/document.ts';
import type { TermId } from '../../../document/term-id.ts';
import { OWL, RDF_TYPE } from '../../../rdf/namespaces.ts';
import { localName } from '../../../rdf/prefixes.ts';
import { factory, type Literal, type Term, termKey } from '../../../rdf/terms.ts';
import { Problem } from '../../../task/problem.ts';
import { pathText } from '../path.ts';
import { SH, type ShaclConstraint, type Shape } from '../shape.ts';
import { illFormed, type ShapesGraph } from '../shapes-graph.ts';
import type { BoundQuery, QuerySolution } from './answers.ts';
import { boundQuery } from './bound-query.ts';

const SHAPES_GRAPH = factory.namedNode('urn:x-shacl:shapesGraph');

/** Reads what SHACL says in SPARQL: constraints, components and targets. It is loaded only for shapes that have any. */
export class QueryReader {
  /** The shapes' own components. Those of SHACL Core are built in, whatever the shapes say of them. */
  readonly components: readonly Term[];

  constructor(
    private readonly shapes: ShapesGraph,
    private readonly data: RdfDocument,
  ) {
    this.components = shapes.instances('ConstraintComponent').filter(({ value }) => !value.startsWith(SH));
  }

  constraint(shape: Shape, source: Term): ShaclConstraint[] {
    if (this.shapes.isTrue(source, 'deactivated')) return [];
    const component = factory.namedNode(`${SH}SPARQLConstraintComponent`);
    const test = this.test(shape, source, {}, this.shapes.literals(source, 'message'));
    return [{ ...test, rule: 'sh:sparql', component, source }];
  }

  /** A constraint for each set of values that the shape gives to the component's parameters. */
  uses(shape: Shape, component: Term): ShaclConstraint[] {
    const { shapes } = this;
    const uses = this.argumentsOf(shape.node, component).filter((each) => Object.keys(each).length > 0);
    if (uses.length === 0) return [];
    const [validator] = [shape.path ? 'propertyValidator' : 'nodeValidator', 'validator']
      .flatMap((name) => shapes.all(component, name))
      .filter((node) => shapes.one(node, 'select') ?? shapes.one(node, 'ask'));
    if (!validator) throw new Problem(`${shapes.text(component)} has no validator in SPARQL for this kind of shape.`);
    const [messages = []] = [validator, component]
      .map((node) => shapes.literals(node, 'message'))
      .filter(({ length }) => length);
    const rule = shapes.text(component);
    return uses.map((values) => ({ ...this.test(shape, validator, values, messages), rule, component }));
  }

  target(node: Term): BoundQuery {
    const { shapes } = this;
    if (shapes.one(node, 'select')) return this.query(node, {}, []);
    const type = shapes.all(node, RDF_TYPE).find((each) => shapes.one(each, 'select'));
    if (!type) throw new Problem('Its sh:target has no sh:select, nor a type in these shapes that has one.');
    const [values] = this.argumentsOf(node, type);
    if (!values) throw illFormed(`Its sh:target lacks a parameter of ${shapes.text(type)}.`);
    return this.query(type, values, []);
  }

  private argumentsOf(node: Term, declaring: Term): QuerySolution[] {
    const { shapes } = this;
    let sets: QuerySolution[] = [{}];
    for (const parameter of shapes.all(declaring, 'parameter')) {
      const path = shapes.one(parameter, 'path');
      const values = path?.termType === 'NamedNode' ? shapes.all(node, path.value) : [];
      if (values.length === 0 && shapes.isTrue(parameter, 'optional')) continue;
      sets = sets.flatMap((set) => values.map((value) => ({ ...set, [localName(path?.value ?? '')]: value })));
    }
    return sets;
  }

  private query(holder: Term, constants: QuerySolution, bound: string[], shape?: Shape): BoundQuery {
    const { shapes, data } = this;
    const form = shapes.one(holder, 'select') ? 'select' : 'ask';
    const written = shapes.one(holder, form)?.value;
    if (written === undefined) throw illFormed('Its SPARQL constraint has no sh:select.');
    const path = shape?.path;
    const text = path ? written.replace(/[$?]PATH\b/g, () => `(${pathText(path)})`) : written;
    const declaring = new Map(shapes.all(holder, 'prefixes').map((node) => [termKey(node), node]));
    const prefixes: Record<string, string> = {};
    for (const node of declaring.values()) {
      for (const imported of shapes.all(node, `${OWL}imports`)) declaring.set(termKey(imported), imported);
      for (const declaration of shapes.all(node, 'declare')) {
        const [prefix, namespace] = ['prefix', 'namespace'].map((name) => shapes.one(declaration, name)?.value);
        if (prefix !== undefined && namespace) prefixes[prefix] = namespace;
      }
    }
    return boundQuery(text, { form, prefixes, data, shapes: shapes.document, constants, bound });
  }

  private test(
    shape: Shape,
    holder: Term,
    values: QuerySolution,
    own: readonly Literal[],
  ): Pick<ShaclConstraint, 'check' | 'says'> {
    const isAsk = !this.shapes.one(holder, 'select');
    const constants = { ...values, shapesGraph: SHAPES_GRAPH, currentShape: shape.node };
    const query = this.query(holder, constants, isAsk ? ['this', 'value'] : ['this'], shape);
    const templates = shape.messages.length > 0 ? shape.messages : own;
    const messagesFor = (solution: QuerySolution): Literal[] => {
      if (solution.message?.termType === 'Literal') return [solution.message];
      const known = new Map(Object.entries({ ...constants, ...solution }));
      const fill = (whole: string, name: string): string => {
        const term = known.get(name);
        return term ? (term.termType === 'Literal' ? term.value : this.shapes.text(term)) : whole;
      };
      return templates.map(({ value, language }) => factory.literal(value.replace(/\{[?$](\w+)\}/g, fill), language));
    };
    return {
      says: () => 'must pass the shape’s query',
      check(focus, nodes, fail, { data, queries }) {
        if (query.isLocal) data.predicates(focus);
        else if (query.predicates) for (const predicate of query.predicates) data.dependOn(data.ref(predicate).id);
        else data.dependOn();
        const bindings = (value?: TermId): QuerySolution => ({
          this: data.term(focus),
          ...(value && { value: data.term(value) }),
        });
        if (isAsk) {
          for (const value of nodes) {
            const isRefused = queries.get(query, [focus, value], () => bindings(value))?.length === 0;
            if (isRefused) fail(value, { messages: messagesFor(bindings(value)) });
          }
          return;
        }
        for (const solution of queries.get(query, [focus], bindings) ?? []) {
          if (solution.failure?.value === 'true') throw new Problem('Its query reported a failure.');
          const path = solution.path?.termType === 'NamedNode' ? solution.path : undefined;
          fail(solution.value ?? (shape.path ? undefined : focus), { path, messages: messagesFor(solution) });
        }
      },
    };
  }
}
