import { type Quad, termKey } from './terms.ts';

/** One string for each distinct quad. The object comes last, since a literal may hold any separator. */
export const quadKey = ({ subject, predicate, object, graph }: Quad): string =>
  `${termKey(subject)} ${termKey(predicate)} ${termKey(graph)} ${termKey(object)}`;
