import { NO_TERM, type TermId } from '../../document/term-id.ts';
import type { Algebra } from '../algebra.ts';
import type { Dataset, Graphs } from '../data/dataset.ts';
import type { QueryTerms } from '../data/query-terms.ts';

/** A property path on ids, facing one way, with every inverse pushed down to its edges. */
export type Route =
  | {
      readonly kind: 'edge';
      readonly forward: boolean;
      readonly predicate: TermId;
      readonly except?: readonly TermId[];
    }
  | { readonly kind: 'either' | 'sequence'; readonly routes: readonly Route[] }
  | { readonly kind: 'repeat'; readonly route: Route; readonly zero: boolean; readonly many: boolean };

export function routeOf(path: Algebra.PropertyPathSymbol, forward: boolean, terms: QueryTerms): Route {
  const inner = (part: Algebra.PropertyPathSymbol): Route => routeOf(part, forward, terms);
  switch (path.type) {
    case 'link':
      return { kind: 'edge', forward, predicate: terms.id(path.iri) };
    case 'nps':
      return { kind: 'edge', forward, predicate: NO_TERM, except: path.iris.map((iri) => terms.id(iri)) };
    case 'inv':
      return routeOf(path.path, !forward, terms);
    case 'alt':
      return { kind: 'either', routes: path.input.map(inner) };
    case 'seq':
      return { kind: 'sequence', routes: (forward ? path.input : path.input.toReversed()).map(inner) };
    default:
      return {
        kind: 'repeat',
        route: inner(path.path),
        zero: path.type !== 'OneOrMorePath',
        many: path.type !== 'ZeroOrOnePath',
      };
  }
}

/** Follows routes through some graphs. Its generators give `NO_TERM` between nodes, as a chance to pause. */
export class PathWalk {
  constructor(
    private readonly dataset: Dataset,
    private readonly graphs: Graphs,
  ) {}

  /** Where the route leads from a node: once for each way there, or just once under `*`, `+` and `?`. */
  *ends(route: Route, node: TermId): Generator<TermId> {
    switch (route.kind) {
      case 'edge': {
        const { forward, predicate, except } = route;
        const [s, o] = forward ? [node, NO_TERM] : [NO_TERM, node];
        for (const quads of this.dataset.match(s, predicate, o, this.graphs)) {
          yield NO_TERM;
          for (let at = 0; at < quads.length; at += 4) {
            if (!except?.includes(quads[at + 1])) yield quads[at + (forward ? 2 : 0)];
          }
        }
        return;
      }
      case 'either':
        for (const option of route.routes) yield* this.ends(option, node);
        return;
      case 'sequence':
        return yield* this.along(route.routes, 0, node);
      case 'repeat':
        return yield* this.repeat(route, node);
    }
  }

  /** Each node from which the route may lead somewhere, once. */
  *beginnings(route: Route): Generator<TermId> {
    const seen = new Set<TermId>();
    for (const node of this.candidates(route)) yield seen.size === seen.add(node).size ? NO_TERM : node;
  }

  private *along(routes: readonly Route[], index: number, node: TermId): Generator<TermId> {
    for (const next of this.ends(routes[index], node)) {
      if (next === NO_TERM || index + 1 === routes.length) yield next;
      else yield* this.along(routes, index + 1, next);
    }
  }

  private *repeat({ route, zero, many }: Extract<Route, { kind: 'repeat' }>, origin: TermId): Generator<TermId> {
    const seen = new Set<TermId>([NO_TERM]);
    if (zero) {
      seen.add(origin);
      yield origin;
    }
    const queue = [origin];
    for (const node of queue) {
      for (const next of this.ends(route, node)) {
        const isNew = seen.size < seen.add(next).size;
        if (isNew && many) queue.push(next);
        yield isNew ? next : NO_TERM;
      }
    }
  }

  private *candidates(route: Route): Generator<TermId> {
    switch (route.kind) {
      case 'edge':
        for (const quads of this.dataset.match(NO_TERM, route.predicate, NO_TERM, this.graphs)) {
          yield NO_TERM;
          for (let at = route.forward ? 0 : 2; at < quads.length; at += 4) yield quads[at];
        }
        return;
      case 'either':
        for (const option of route.routes) yield* this.candidates(option);
        return;
      case 'sequence':
        return yield* this.candidates(route.routes[0]);
      case 'repeat':
        if (!route.zero) return yield* this.candidates(route.route);
        for (const forward of [true, false]) yield* this.candidates({ kind: 'edge', forward, predicate: NO_TERM });
    }
  }
}
