// The constraints that look at all the values together, or at another property of the focus node.
import type { TermId } from '../../../document/term-id.ts';
import { groupBy } from '../../../rdf/group-by.ts';
import { termKey } from '../../../rdf/terms.ts';
import { plural } from '../../../text/plural.ts';
import type { WatchedGraph } from '../../live/watched-graph.ts';
import type { ShaclFail } from '../shape.ts';
import { compareValues } from './order.ts';
import { type ConstraintReaders, equalKey } from './reader.ts';

type Pairing = (values: readonly TermId[], others: readonly TermId[], fail: ShaclFail, data: WatchedGraph) => void;

const pair =
  (phrase: string, compare: Pairing): ConstraintReaders[string] =>
  (value, { shapes, data, name }) => {
    const other = data.ref(shapes.iri(value, name));
    return {
      says: (words) => `must ${phrase} ${words.field(value)}`,
      check: (focus, values, fail) => compare(values, data.objects(focus, other.id), fail, data),
    };
  };

const ordered = (phrase: string, holds: (order: number) => boolean): ConstraintReaders[string] =>
  pair(phrase, (values, others, fail, data) => {
    for (const value of values) {
      for (const other of others) if (!holds(compareValues(data.term(value), data.term(other)))) fail(value);
    }
  });

/** Fails the values that are among the others, or those that are not. */
const failing =
  (isAmong: boolean): Pairing =>
  (values, others, fail, data) => {
    if (values.length === 0) return;
    const keys = new Set(others.map((id) => equalKey(data.key(id))));
    for (const value of values) if (keys.has(equalKey(data.key(value))) === isAmong) fail(value);
  };

export const SET_CONSTRAINTS: ConstraintReaders = {
  minCount(value, { shapes, name }) {
    const least = shapes.count(value, name);
    return {
      says: () => (least === 1 ? 'must have a value' : `must have at least ${plural(least, 'value')}`),
      check: (_focus, values, fail) => values.length < least && fail(),
    };
  },
  maxCount(value, { shapes, name }) {
    const most = shapes.count(value, name);
    return {
      says: () => (most === 0 ? 'must have no value' : `must have at most ${plural(most, 'value')}`),
      check: (_focus, values, fail) => values.length > most && fail(),
    };
  },
  hasValue(value, { data }) {
    const key = equalKey(termKey(value));
    return {
      says: (words) => `must have the value ${words.name(value)}`,
      check: (_focus, values, fail) => values.some((id) => equalKey(data.key(id)) === key) || fail(),
    };
  },
  uniqueLang(_value, { shapes, shape, data, name }) {
    if (!shapes.isTrue(shape.node, name)) return undefined;
    return {
      says: () => 'must have at most one value in each language',
      check(_focus, values, fail) {
        const terms = values.map((id) => data.term(id));
        for (const [language, texts] of groupBy(terms, (term) => (term.termType === 'Literal' ? term.language : ''))) {
          if (language && texts.length > 1) fail();
        }
      },
    };
  },
  equals: pair('have the same values as', (values, others, fail, data) => {
    failing(false)(values, others, fail, data);
    failing(false)(others, values, fail, data);
  }),
  disjoint: pair('differ from', failing(true)),
  lessThan: ordered('be less than', (order) => order < 0),
  lessThanOrEquals: ordered('not be more than', (order) => order <= 0),
  closed(_value, { shapes, shape, data, name }) {
    if (!shapes.isTrue(shape.node, name)) return undefined;
    const paths = shapes.all(shape.node, 'property').flatMap((property) => shapes.all(property, 'path'));
    const ignored = shapes
      .all(shape.node, 'ignoredProperties')
      .flatMap((head) => shapes.list(head, 'ignoredProperties'));
    const allowed = new Set([...paths, ...ignored].map(termKey));
    return {
      says: () => 'is not allowed, as the shape is closed',
      check(_focus, values, fail) {
        for (const value of values) {
          for (const predicate of data.predicates(value)) {
            if (allowed.has(data.key(predicate))) continue;
            for (const object of data.objects(value, predicate)) fail(object, { path: data.term(predicate) });
          }
        }
      },
    };
  },
};
