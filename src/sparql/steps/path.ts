import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { type Algebra, mentioned, type Names, union } from '../algebra.ts';
import { pathText, patternText } from '../algebra-text.ts';
import { type Graphs, oneGraph } from '../data/dataset.ts';
import type { Batch } from './batch.ts';
import { LOOKUP_COST } from './lookup.ts';
import { PathWalk, type Route, routeOf } from './path-walk.ts';
import { graphsOf, PatternPosition } from './position.ts';
import { Step, type StepScope, writerFor } from './step.ts';

/** How many steps deep a repeated path is taken to go, for want of anything better. */
const GUESSED_DEPTH = 4;
const NODE_BYTES = 24;

function canBeEmpty(route: Route): boolean {
  if (route.kind === 'edge') return false;
  if (route.kind === 'repeat') return route.zero || canBeEmpty(route.route);
  return route.kind === 'either' ? route.routes.some(canBeEmpty) : route.routes.every(canBeEmpty);
}

/** A property path, walked from whichever end a row binds, or from every node when it binds neither. */
export class Path {
  private readonly subject: PatternPosition;
  private readonly object: PatternPosition;
  private readonly graph: PatternPosition;
  private readonly forward: Route;
  private readonly backward: Route;
  /** By graph, all that the path's constant end leads to. */
  private readonly reached = new Map<TermId, Set<TermId>>();

  constructor(
    private readonly scope: StepScope,
    private readonly path: Algebra.Path,
  ) {
    this.subject = new PatternPosition(scope, path.subject);
    this.object = new PatternPosition(scope, path.object);
    this.graph = new PatternPosition(scope, path.graph);
    this.forward = routeOf(path.predicate, true, scope.terms);
    this.backward = routeOf(path.predicate, false, scope.terms);
  }

  /** The matches to expect for one row that binds these variables. */
  fanOut(bound: Names): number {
    const [hasSubject, hasObject] = [this.subject, this.object].map(
      ({ name }) => name === undefined || bound.has(name),
    );
    if (hasSubject && hasObject) return 0.5;
    if (hasObject) return this.estimate(this.backward).each;
    const { beginnings, each } = this.estimate(this.forward);
    return hasSubject ? each : beginnings * each;
  }

  lookUp(input: Step): Step {
    const { scope, path } = this;
    const names = mentioned(path);
    const fanOut = this.fanOut(input.possible);
    const verb = pathText(path.predicate, scope.prefixes);
    return new Step(scope, {
      name: 'Path',
      description: patternText(path.subject, verb, path.object, path.graph, scope.prefixes),
      children: [input],
      rows: input.rows * fanOut,
      ownCost: input.rows * Math.max(fanOut, this.estimate(this.forward).each) * LOOKUP_COST,
      crossProduct: input.rows > 1 && fanOut > 1 && ![...names].some((name) => input.possible.has(name)),
      certain: union(input.certain, names),
      possible: union(input.possible, names),
      run: (seed) => this.matches(input.open(seed)),
    });
  }

  /** How many nodes the route leads somewhere from, and to how many ends from each. */
  private estimate(route: Route): { beginnings: number; each: number } {
    const { statistics } = this.scope;
    const { ids } = graphsOf(this.scope, this.path.graph, this.graph.constant);
    if (route.kind === 'edge') {
      const { rows, subjects, objects } = statistics.cardinality(NO_TERM, route.predicate, NO_TERM, ids);
      const beginnings = route.forward ? subjects : objects;
      return { beginnings, each: rows / Math.max(1, beginnings) };
    }
    if (route.kind === 'repeat') {
      const { beginnings, each } = this.estimate(route.route);
      const reached = route.many ? Math.min(beginnings * each, GUESSED_DEPTH * each ** 2) : each;
      if (!route.zero) return { beginnings, each: reached };
      const { subjects, objects } = statistics.cardinality(NO_TERM, NO_TERM, NO_TERM, ids);
      return { beginnings: subjects + objects, each: 1 + (reached * beginnings) / Math.max(1, subjects) };
    }
    const parts = route.routes.map((part) => this.estimate(part));
    if (route.kind === 'sequence') return parts.reduce((a, b) => ({ beginnings: a.beginnings, each: a.each * b.each }));
    const beginnings = Math.max(...parts.map((part) => part.beginnings));
    return {
      beginnings,
      each: parts.reduce((sum, part) => sum + part.beginnings * part.each, 0) / Math.max(1, beginnings),
    };
  }

  private async *matches(input: AsyncIterable<Batch>): AsyncGenerator<Batch> {
    const { scope, subject, object, graph } = this;
    const { budget, existence, frame } = scope;
    const writer = writerFor(scope);
    for await (const batch of input) {
      rows: for (let at = 0; at < batch.length; at += frame.width) {
        const [s, o] = [subject.read(batch, at), object.read(batch, at)];
        const [from, to, route] = s || !o ? [subject, object, this.forward] : [object, subject, this.backward];
        for (const [graphId, graphs] of this.graphsFor(graph.read(batch, at))) {
          const walk = new PathWalk(scope.dataset, graphs);
          const work = LOOKUP_COST + graphs.ids.size;
          if (s && o && route.kind === 'repeat' && !subject.constant !== !object.constant) {
            const reached = this.reached.get(graphId) ?? (await this.walkFromConstant(walk, graphId, work));
            writer.start(batch, at);
            if (reached.has(subject.constant ? o : s) && graph.bind(writer, graphId)) writer.keep();
            if (writer.isFull) yield writer.take();
            if (budget.spend(work)) await budget.pause();
            continue;
          }
          for (const beginning of s || o ? this.given(s || o, graphs) : walk.beginnings(route)) {
            if (budget.spend(work)) await budget.pause();
            if (beginning === NO_TERM) continue;
            for (const end of walk.ends(route, beginning)) {
              if (budget.spend(work)) await budget.pause();
              if (end === NO_TERM || (s && o && end !== o)) continue;
              if (existence?.isSettled(batch, at)) continue rows;
              writer.start(batch, at);
              if (from.bind(writer, beginning) && to.bind(writer, end) && graph.bind(writer, graphId)) writer.keep();
              if (writer.isFull) yield writer.take();
              if (s && o && route.kind === 'repeat') break;
            }
          }
        }
      }
      yield writer.take();
    }
  }

  /** One walk answers for every row that asks whether its node is connected to the constant. */
  private async walkFromConstant(walk: PathWalk, graphId: TermId, work: number): Promise<Set<TermId>> {
    const { subject, object } = this;
    const { budget } = this.scope;
    const ends = new Set<TermId>();
    for (const end of walk.ends(subject.constant ? this.forward : this.backward, subject.constant || object.constant)) {
      ends.add(end);
      if (budget.spend(work)) await budget.pause();
    }
    budget.hold(ends.size * NODE_BYTES);
    this.reached.set(graphId, ends);
    return ends;
  }

  /** A path never crosses from one named graph to another. */
  private graphsFor(id: TermId): [TermId, Graphs][] {
    const graphs = graphsOf(this.scope, this.path.graph, id);
    return graphs.merged ? [[id, graphs]] : Array.from(graphs.ids, (one) => [one, oneGraph(one)]);
  }

  /** An empty path joins a constant to itself wherever it is, but variables range only over the graph's nodes. */
  private given(node: TermId, graphs: Graphs): TermId[] {
    const constants = this.scope.existence?.constants;
    const hasConstant = [this.subject, this.object].some(({ name }) => name === undefined || constants?.has(name));
    return [hasConstant || !canBeEmpty(this.forward) || this.scope.dataset.hasNode(node, graphs) ? node : NO_TERM];
  }
}
