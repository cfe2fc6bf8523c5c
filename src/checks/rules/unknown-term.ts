import { names } from 'virtual:vocabulary-names';
import type { TermId } from '../../document/term-id.ts';
import { OWL, RDF, RDFS, SCHEMA, SKOS, XSD } from '../../rdf/namespaces.ts';
import { factory, type Literal, termFromKey } from '../../rdf/terms.ts';
import type { PendingChange } from '../../resources/changes/pending-change.ts';
import { quadsAt, replacePart, replaceValue } from './support/fixing.ts';
import { nearest } from './support/nearest.ts';
import { stemOf } from './support/norms.ts';
import type { CheckRule, RuleFinding } from './support/rule.ts';

/** Terms that the packaged editions lack: those of later versions, and those defined only in a specification's prose. */
const FURTHER: Readonly<Record<string, string>> = {
  [RDF]: 'reifies dirLangString JSON HTML PlainLiteral langRange CompoundLiteral language direction',
  [RDFS]: 'Proposition',
  [OWL]: 'real rational',
  [XSD]:
    'anyType anySimpleType anyAtomicType dateTimeStamp dayTimeDuration yearMonthDuration length minLength maxLength pattern minInclusive maxInclusive minExclusive maxExclusive totalDigits fractionDigits',
  'http://www.w3.org/ns/dcat#':
    'DatasetSeries inSeries seriesMember first last prev next version previousVersion nextVersion hasVersion isVersionOf hasCurrentVersion resource inCatalog isDistributionOf',
};

const KNOWN = new Map(
  Object.entries(names).map(([namespace, own]) => [
    namespace,
    new Set([...own, ...(FURTHER[namespace]?.split(' ') ?? [])]),
  ]),
);
KNOWN.set('https://schema.org/', KNOWN.get(SCHEMA) ?? new Set());

function isUnknown(iri: string): boolean {
  const namespace = stemOf(iri);
  const known = KNOWN.get(namespace);
  if (!known) return false;
  const name = iri.slice(namespace.length);
  // rdf:_1 and its like have no end, and nor have schema.org's query-input and its like. A dot marks a file.
  return name !== '' && !known.has(name) && !/^_[1-9]\d*$|-(?:in|out)put$|\./.test(name);
}

function meant({ other: iri, predicate }: RuleFinding): string | undefined {
  const namespace = stemOf(iri);
  const name = iri.slice(namespace.length);
  const fitting = [...(KNOWN.get(namespace) ?? [])].filter((each) => iri !== predicate || /^[a-z]/.test(each));
  // dcterms:partOf, for isPartOf.
  const near =
    nearest(name, fitting) ??
    fitting.find((each) => each.replace(/^(?:is|has|was)/, '').toLowerCase() === name.toLowerCase());
  if (near) return namespace + near;
  // rdf:label, for rdfs:label.
  const home =
    [RDF, RDFS, OWL, SKOS].includes(namespace) && [RDF, RDFS, OWL, SKOS].find((other) => KNOWN.get(other)?.has(name));
  return home ? home + name : undefined;
}

export const unknownTerm: CheckRule = {
  id: 'unknown-term',
  level: 'error',
  title: 'A term that its vocabulary does not have',
  objectsOf(predicate, scene) {
    const isUnknownPredicate = isUnknown(scene.key(predicate));
    // A document that describes the term may be the vocabulary's next version.
    const isUndefined = (term: TermId): boolean => !scene.isSubject(term);
    return (_subject, object, report) => {
      if (isUnknownPredicate && isUndefined(predicate)) report(predicate, object, { other: predicate });
      const key = scene.key(object);
      if (key.endsWith('"')) return;
      const iri = key[0] === '"' ? (scene.term(object) as Literal).datatype.value : key;
      if (isUnknown(iri) && isUndefined(scene.id(iri))) report(predicate, object, { other: scene.id(iri) });
    };
  },
  message(finding, { code }) {
    const near = meant(finding);
    return `${code(finding.other)} is not in its vocabulary.${near ? ` The nearest term is ${code(near)}.` : ''}`;
  },
  fixes(finding, _graph, { code }) {
    const near = meant(finding);
    if (!near) return [];
    const [term, value] = [factory.namedNode(near), termFromKey(finding.value)];
    const apply = (change: PendingChange): void =>
      finding.other === finding.predicate
        ? replacePart(change, quadsAt(change, finding), 'predicate', term)
        : replaceValue(change, finding, value.termType === 'Literal' ? factory.literal(value.value, term) : term);
    return [{ id: 'nearest', label: `Use ${code(near)}`, forAll: 'Use the nearest terms', apply }];
  },
};
