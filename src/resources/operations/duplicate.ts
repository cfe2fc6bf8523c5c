import { withFreshBlanks } from '../../document/edit/fresh-blanks.ts';
import type { Graph } from '../../document/graph.ts';
import { DC, DCTERMS, LABEL_PREDICATES, OWL, RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory, mapTerms, type Quad, quadKey, quadOf, type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import { blankNodesUnder, completePending } from '../changes/complete-change.ts';
import { PendingChange } from '../changes/pending-change.ts';
import { XL_LITERAL_FORM, XL_PREF_LABEL } from '../habits/labels.ts';
import { mintIri } from '../habits/minting.ts';
import { annotationsOf, isAnnotationLink } from '../nested/annotations.ts';
import { DOWNWARD, OBO_IN_OWL, type PlannedOperation, XL_LABELS } from './operation.ts';
import { requireUndescribed } from './rename.ts';

/** A copy that had these would be the same thing as its original. */
const IDENTIFYING = [
  ...['sameAs', 'equivalentClass', 'equivalentProperty'].map((name) => OWL + name),
  ...['exactMatch', 'notation'].map((name) => SKOS + name),
  ...['id', 'hasAlternativeId'].map((name) => OBO_IN_OWL + name),
  `${DCTERMS}identifier`,
  `${DC}identifier`,
];

/** A sibling of the resource, with blank nodes, SKOS-XL labels and annotations of its own. */
export function planDuplicate(graph: Graph, resource: Term, copy: Term): PlannedOperation {
  requireUndescribed(graph, copy, 'Give the copy another.');
  const pending = new PendingChange(graph);
  const all = pending.match(resource);
  const isLeftOut = ({ predicate }: Quad): boolean => [...IDENTIFYING, ...DOWNWARD].includes(predicate.value);
  const own = all.filter((quad) => !isLeftOut(quad));
  const labels = own.filter(({ predicate }) => XL_LABELS.includes(predicate.value)).map(({ object }) => object);
  const namedLabels = labels.filter(({ termType }) => termType === 'NamedNode');
  const stated = [...own, ...namedLabels.flatMap((label) => pending.match(label))];
  const annotations = own.flatMap((quad) => annotationsOf(graph, quad));
  const nested = blankNodesUnder(pending, [...stated.map(({ object }) => object), ...annotations]);
  const placing = DOWNWARD.flatMap((predicate) => pending.match(undefined, predicate, resource));
  const quads = new Map([...stated, ...[...nested.values()].flat(), ...placing].map((quad) => [quadKey(quad), quad]));

  const names = new Map<string, Term>([[termKey(resource), copy]]);
  const taken = new Set([copy.value]);
  for (const label of namedLabels) {
    const type = pending.match(label, RDF_TYPE)[0]?.object.value;
    names.set(termKey(label), mintIri(graph, { type, label: `${localName(label.value)} copy`, taken }));
  }
  const forms = pending.match(resource, XL_PREF_LABEL).flatMap(({ object }) => pending.match(object, XL_LITERAL_FORM));
  const titles = [...own.filter(({ predicate }) => LABEL_PREDICATES.includes(predicate.value)), ...forms];
  const marked = (quad: Quad): Quad => {
    const { subject, predicate, object } = quad;
    if (object.termType === 'Quad') return quadOf(subject, predicate, marked(object as Quad), quad.graph);
    const isTitle = titles.some(
      (title) =>
        title.object.equals(object) && (title.predicate.equals(predicate) || isAnnotationLink(predicate.value)),
    );
    if (!isTitle || object.termType !== 'Literal') return quad;
    const qualifier = object.language
      ? { language: writtenLanguage(object), direction: object.direction }
      : object.datatype;
    return quadOf(subject, predicate, factory.literal(`${object.value} (copy)`, qualifier), quad.graph);
  };
  const originals = [...quads.values()];
  const copied = originals.map((quad) => mapTerms(marked(quad), (term) => names.get(termKey(term)) ?? term));
  for (const [at, { subject, predicate, object }] of withFreshBlanks(graph, copied).entries()) {
    pending.add(quadOf(subject, predicate, object, originals[at].graph));
  }
  completePending(pending);
  const left = [...new Set(all.filter(isLeftOut).map(({ predicate }) => localName(predicate.value)))];
  const notes = left.length > 0 ? [`Children and identifiers stay with the original alone: ${left.join(', ')}.`] : [];
  return { change: pending.toChange('Duplicate'), notes, result: copy };
}
