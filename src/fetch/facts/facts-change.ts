// Facts for many resources become one change. Each description is cut down to the chosen properties and moved onto the
// document's resource, and all are then planned as one merge. A value that takes another's place is an edit in place,
// so the preview and the saved file show it as one changed line.
import { BY_SUBJECT, type Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import type { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type Quad, quadKey, quadOf, type Term } from '../../rdf/terms.ts';
import { graphOf } from '../../resources/changes/builders.ts';
import { descriptionOf, isLabel, renamed } from '../../resources/description.ts';
import { plural } from '../../text/plural.ts';
import { planMerge, prefixesAfter } from '../merge/merge-plan.ts';

export interface FetchedFacts {
  /** The document's resource, which takes the facts. */
  readonly resource: Term;
  /** The IRI that the quads describe. */
  readonly subject: string;
  readonly quads: readonly Quad[];
}

/** What to do where the document has another value. */
export type DifferingValues = 'replace' | 'keep' | 'both';

export interface FactsChange {
  readonly change: Change;
  readonly present: number;
  readonly differing: number;
  /** The document's values of those properties that the source does not have, and that stay. */
  readonly unconfirmed: number;
}

function chosenQuads(graph: Graph, facts: FetchedFacts, scope: number, properties: ReadonlySet<string>): Quad[] {
  const fetched = factory.namedNode(facts.subject);
  const isWanted = (quad: Quad): boolean => {
    if (quad.subject.equals(fetched)) return properties.has(quad.predicate.value);
    return !isLabel(quad) || bestText(graph, quad.subject, []) === undefined;
  };
  const apart = facts.quads.map((quad) => mapBlankNodes(quad, ({ value }) => factory.blankNode(` ${scope} ${value}`)));
  const home = graphOf(graph, facts.resource);
  return renamed(descriptionOf(facts.subject, apart.filter(isWanted)), fetched, facts.resource)
    .filter(({ subject, object }) => !subject.equals(object))
    .map(({ subject, predicate, object }) => quadOf(subject, predicate, object, home));
}

/** 1804 does not contradict 1804-07-04, and is no better. */
const isVaguer = ({ object }: Quad, held: Quad): boolean =>
  /^-?\d{4}(-\d\d)?$/.test(object.value) && held.object.value.startsWith(`${object.value}-`);

export async function factsChange(
  document: RdfDocument,
  fetched: readonly FetchedFacts[],
  properties: readonly string[],
  onDiffering: DifferingValues,
  signal?: AbortSignal,
): Promise<FactsChange> {
  const { graph } = document;
  const wanted = new Set(properties);
  const quads = fetched.flatMap((facts, at) => chosenQuads(graph, facts, at, wanted));
  const { lines } = await planMerge({ quads }, { provenance: 'none' }, document, signal);
  const edits: [quad: Quad, row: number][] = [];
  const replaced = new Set<Quad>();
  const answered = new Set(lines.flatMap(({ quad, others }) => [quad, ...others].map(quadKey)));
  let [present, differing] = [0, 0];
  for (const { quad, status, others } of lines) {
    if (status === 'new') edits.push([quad, BY_SUBJECT]);
    else if (status !== 'differs' || others.some((held) => isVaguer(quad, held))) present++;
    else {
      differing++;
      const rival = onDiffering === 'replace' ? others.find((held) => !replaced.has(held)) : undefined;
      if (rival) replaced.add(rival);
      if (onDiffering !== 'keep') edits.push([quad, rival ? graph.rowOf(rival) : BY_SUBJECT]);
    }
  }
  const unconfirmed = [...new Set(fetched.map(({ resource }) => graph.terms.find(resource)))]
    .flatMap((id) => [...graph.quads(graph.rowsWith('subject', id))])
    .filter((quad) => wanted.has(quad.predicate.value) && !answered.has(quadKey(quad))).length;
  const added = edits.map(([quad]) => quad);
  const change = {
    label: `Fetch facts for ${plural(fetched.length, 'resource')}`,
    removed: [...replaced],
    added,
    rows: edits.map(([, row]) => row),
    prefixes: prefixesAfter(added, document),
  };
  return { change, present, differing, unconfirmed };
}
