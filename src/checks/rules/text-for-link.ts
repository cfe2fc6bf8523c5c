import type { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { iriFault } from '../../rdf/iri.ts';
import { DC, OWL, RDF, RDF_TYPE, RDFS, SKOS } from '../../rdf/namespaces.ts';
import { factory, termFromKey, termKey } from '../../rdf/terms.ts';
import { resourcesLabelled } from '../../resources/habits/labels.ts';
import { declaredHabit, literalByHabit, predicateHabit } from '../../resources/habits/predicates.ts';
import { idOfIri, sampleLinks } from '../../resources/habits/sample.ts';
import { replaceValue } from './support/fixing.ts';
import type { CheckRule } from './support/rule.ts';

/** These take either by design, whatever a document mostly gives them. */
const EITHER = new RegExp(
  `^(?:https?://schema.org/|http://dbpedia.org/property/|http://www.w3.org/ns/shacl#|${DC}|${RDF}(?!type|rest)|${OWL}(?:hasValue|annotatedTarget)|${RDFS}seeAlso|${SKOS}(?:\\w*[nN]ote|definition|example)$)`,
);
const [ENOUGH, NEARLY_ALL] = [5, 0.8];

function takes(graph: Graph, predicate: TermId): 'resources' | 'text' | undefined {
  const { terms, index } = graph;
  const iri = terms.key(predicate);
  if (EITHER.test(iri)) return undefined;
  const declared = declaredHabit(graph, iri).takes;
  if (declared !== 'any') return declared === 'resources' ? declared : 'text';
  const isA = (type: string): boolean => index.has(predicate, idOfIri(graph, RDF_TYPE), idOfIri(graph, OWL + type));
  if (isA('DatatypeProperty')) return 'text';
  const links = sampleLinks(graph, predicate);
  if (links.length < ENOUGH || isA('AnnotationProperty')) return undefined;
  const texts = links.filter(([, object]) => terms.key(object)[0] === '"').length;
  return texts >= links.length * NEARLY_ALL
    ? 'text'
    : links.length - texts >= links.length * NEARLY_ALL
      ? 'resources'
      : undefined;
}

export const textForLink: CheckRule = {
  id: 'text-for-link',
  level: 'warning',
  title: 'Text where a link belongs, or the reverse',
  objectsOf(predicate, scene) {
    const usual = scene.habit('takes', () => takes(scene.graph, predicate), predicate);
    if (!usual) return undefined;
    return (_subject, object, report) => {
      if (scene.isLiteral(object) !== (usual === 'text')) report(predicate, object);
    };
  },
  message: ({ predicate, value }, { field, name }) =>
    value[0] === '"'
      ? `${field(predicate)} takes a resource, but ${name(value)} is text.`
      : `${field(predicate)} takes text, but ${name(value)} is a resource.`,
  fixes(finding, graph, { code, languages }) {
    const value = termFromKey(finding.value);
    if (value.termType !== 'Literal') {
      const text = bestText(graph, value, languages) ?? (value.termType === 'NamedNode' && value.value);
      if (!text) return [];
      const literal = literalByHabit(text, predicateHabit(graph, finding.predicate, languages));
      return [
        {
          id: 'text',
          label: `Write “${text}”`,
          forAll: 'Write the links as text',
          apply: (change) => replaceValue(change, finding, literal),
        },
      ];
    }
    const text = value.value.trim();
    const isAddress = /^(?:https?|urn|mailto):/.test(text) && !iriFault(text);
    const targets = isAddress
      ? [factory.namedNode(text)]
      : resourcesLabelled(graph, text).filter((term) => termKey(term) !== finding.focus);
    return targets.slice(0, 3).map((target) => ({
      id: targets.length === 1 ? 'link' : `link ${termKey(target)}`,
      label: `Link to ${code(target)}`,
      forAll: targets.length === 1 ? 'Link to the resources that they name' : undefined,
      apply: (change) => replaceValue(change, finding, target),
    }));
  },
};
