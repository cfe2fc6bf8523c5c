import type { RdfDocument } from '../../document/document.ts';
import type { IdQuad, TermId } from '../../document/term-id.ts';
import { OWL } from '../../rdf/namespaces.ts';
import { describeError, Problem } from '../../task/problem.ts';
import type { Slicer } from '../../task/slicer.ts';
import { LiveCheck } from '../live/live-check.ts';
import { type TermRef, WatchedGraph } from '../live/watched-graph.ts';
import { SH, type ShaclGap, type Shape } from './shape.ts';
import { ShapeSet } from './shape-set.ts';
import { ShapesGraph } from './shapes-graph.ts';
import type { BoundQuery } from './sparql/answers.ts';
import { Validator } from './validator.ts';

/** Shapes from outside the document: all their files as one graph, and where each came from. */
export interface OutsideShapes {
  readonly document: RdfDocument;
  readonly addresses: readonly string[];
}

const NEEDS_QUERIES = ['sparql', 'parameter', 'target'].map((name) => SH + name);

/** Keeps the results of SHACL shapes current. Without shapes from outside, it uses those in the document itself. */
export class ShapeCheck extends LiveCheck {
  /** Absent until the shapes have been read. */
  compiled: { readonly shapes: ShapeSet; readonly validator: Validator } | undefined;
  /** The nodes that some shape targets. */
  readonly focusNodes = new Set<TermId>();

  private readonly selectedIds = new Map<BoundQuery, Set<TermId>>();
  private readonly staleTargets = new Set<BoundQuery>();
  private readonly targetFaults = new Map<BoundQuery, string>();

  constructor(
    private readonly document: RdfDocument,
    readonly outside?: OutsideShapes,
    private readonly signal?: AbortSignal,
  ) {
    super(document.graph);
  }

  get hasShapes(): boolean {
    return this.outside !== undefined || (this.compiled?.shapes.size ?? 0) > 0;
  }

  /** Whether the document has shapes of its own, which those from outside have replaced. */
  get setsOwnAside(): boolean {
    const isTarget = (predicate: TermId): boolean => this.graph.terms.key(predicate).startsWith(`${SH}target`);
    return this.outside !== undefined && this.graph.index.ids('pos').some(isTarget);
  }

  /** All that the shapes ask for and that was not checked. */
  get gaps(): ShaclGap[] {
    if (!this.compiled) return [];
    const { shapes, validator } = this.compiled;
    if (!this.hasShapes) return shapes.gaps.filter(({ kind }) => kind === 'fault');
    const failures = [...this.targetFaults.values()];
    for (const shape of validator.failures.size > 0 ? shapes.shapes : []) {
      for (const constraint of shape.constraints) {
        const reason = validator.failures.get(constraint);
        if (reason) failures.push(`${shapes.describe(shape.node)} could not be checked. ${reason}`);
      }
    }
    if (shapes.size === 0) failures.push('No shape has a target, so nothing was checked against the shapes.');
    return [...shapes.gaps, ...failures.map((text): ShaclGap => ({ kind: 'fault', text }))];
  }

  /** The shapes that target a node. */
  shapesOf(node: TermId): Set<Shape> {
    const found = new Set<Shape>();
    if (!this.compiled) return found;
    const { targets, queryTargets } = this.compiled.shapes;
    const { data, classes } = this.compiled.validator;
    const types = classes.typesOf(node);
    for (const { shape, kind, ref } of targets) {
      if (
        (kind === 'targetClass' && types.some((type) => classes.of(ref).has(type))) ||
        (kind === 'targetNode' && ref.id === node) ||
        (kind === 'targetSubjectsOf' && data.objects(node, ref.id).length > 0) ||
        (kind === 'targetObjectsOf' && data.isObject(node, ref.id))
      ) {
        found.add(shape);
      }
    }
    for (const { shape, query } of queryTargets) if (this.selectedIds.get(query)?.has(node)) found.add(shape);
    return found;
  }

  protected start(): void {
    this.compiled = undefined;
    const { findings, pending, focusNodes, selectedIds, staleTargets, targetFaults } = this;
    for (const each of [findings, pending, focusNodes, selectedIds, staleTargets, targetFaults]) each.clear();
  }

  protected absorb(triples: readonly IdQuad[]): void {
    if (!this.compiled || (!this.outside && triples.some((triple) => this.altersShapes(triple)))) {
      this.start();
      return;
    }
    const { shapes, validator } = this.compiled;
    if (shapes.size === 0) return;
    const { data, classes, queries } = validator;
    validator.forget();
    queries.forget();
    data.affected(triples, this.pending);
    data.affected(classes.update(triples), this.pending);
    const changed = new Set(triples.map(([, predicate]) => predicate));
    for (const { query } of shapes.queryTargets) {
      const isRead = query.predicates?.some((predicate) => changed.has(data.ref(predicate).id)) ?? true;
      // A node that the query named before the document had it now has another id.
      if (isRead || [...this.pending].some((node) => node < 0)) this.staleTargets.add(query);
    }
  }

  protected async work(slicer: Slicer): Promise<void> {
    const { validator } = this.compiled ?? (await this.compile());
    const { data, queries } = validator;
    for (const query of this.staleTargets) if (!this.isOvertaken) await this.select(query, data);
    while (this.pending.size > 0 && !this.isOvertaken) {
      const waiting: TermId[] = [];
      await this.drain(this.pending, slicer, (node) => {
        const { misses } = queries;
        const shapes = this.shapesOf(node);
        const found = data.watch(node, () => (shapes.size > 0 ? validator.validate(shapes, node) : []));
        if (shapes.size > 0) this.focusNodes.add(node);
        else this.focusNodes.delete(node);
        if (queries.misses === misses) return this.record(node, found);
        waiting.push(node);
        validator.forget();
      });
      for (const node of waiting) this.pending.add(node);
      if (!this.isOvertaken) await queries.fetch(() => this.isOvertaken, this.signal);
    }
  }

  private altersShapes([subject, predicate, object]: IdQuad): boolean {
    const { terms } = this.graph;
    return (
      this.compiled?.shapes.graph.read.has(subject) ||
      terms.key(predicate).startsWith(SH) ||
      terms.key(predicate) === `${OWL}imports` ||
      terms.key(object).startsWith(SH) ||
      // It may be a subclass of sh:NodeShape, which makes the subject a shape.
      (this.compiled?.shapes.graph.kinds.has(object) ?? false)
    );
  }

  private async compile(): Promise<NonNullable<ShapeCheck['compiled']>> {
    const graph = new ShapesGraph(this.outside?.document ?? this.document);
    const hasQueries = graph.predicates().some((iri) => NEEDS_QUERIES.includes(iri));
    const queries = hasQueries
      ? new (await import('./sparql/query-reader.ts')).QueryReader(graph, this.document)
      : undefined;
    const validator = new Validator(new WatchedGraph(this.graph));
    const shapes = new ShapeSet(graph, validator.data, this.outside?.addresses ?? [], queries);
    const { index } = this.graph;
    for (const { kind, ref } of shapes.targets) {
      const objects = kind === 'targetNode' ? [ref.id] : kind === 'targetClass' ? [] : index.ids('pos', ref.id);
      const nodes =
        kind === 'targetClass'
          ? validator.classes.members(validator.classes.of(ref))
          : objects.flatMap((object) => (kind === 'targetSubjectsOf' ? index.subjects(ref.id, object) : object));
      for (const node of nodes) this.pending.add(node);
    }
    for (const { query } of shapes.queryTargets) this.staleTargets.add(query);
    this.compiled = { shapes, validator };
    return this.compiled;
  }

  private async select(query: BoundQuery, data: WatchedGraph): Promise<void> {
    let refs: TermRef[] = [];
    try {
      const [solutions] = await query.run([{}], this.signal);
      refs = solutions.flatMap((solution) => (solution.this ? data.ref(solution.this) : []));
      this.targetFaults.delete(query);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.targetFaults.set(query, `The query of a target failed. ${describeError(error)}`);
    }
    if (this.isOvertaken) return;
    const [before, after] = [this.selectedIds.get(query) ?? new Set<TermId>(), new Set(refs.map(({ id }) => id))];
    for (const node of [...before, ...after]) if (before.has(node) !== after.has(node)) this.pending.add(node);
    this.selectedIds.set(query, after);
    this.staleTargets.delete(query);
  }
}
