import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { removeTriple, replaceValue } from './support/fixing.ts';
import { nearest } from './support/nearest.ts';
import { stemOf } from './support/norms.ts';
import type { CheckRule, RuleFix } from './support/rule.ts';

/** These lead to pages, files and versions, or name a term that only data would use. */
const LEADS_OUT =
  /(?:seeAlso|sameAs|supersedes|replaces|was\w+|isDefinedBy|[vV]ersion(?:IRI|Of)?|imports|[pP]age|url|URL|license|source|Uri|#path|shacl#\w+)$/;
const FILE_OR_FOLDER = /(?:[#/]|\.(?:html?|pdf|png|jpe?g|gif|svg|csv|zip|ttl|rdf|owl|xml|json(?:ld)?))$/i;
const MOST_COMPARED = 20_000;

export const danglingLink: CheckRule = {
  id: 'dangling-link',
  level: 'warning',
  title: 'A link to a resource that is not there',
  objectsOf(predicate, scene) {
    const { whole, tracked, hasClasses } = scene.norms.values;
    const iri = scene.key(predicate);
    if (tracked.length === 0 || LEADS_OUT.test(iri) || (iri === RDF_TYPE && !hasClasses)) return undefined;
    // The name of a graph stands for its triples.
    const graphs = new Set(
      scene
        .habit('graphs', () => scene.graph.index.graphs().join())
        .split(',')
        .map(Number),
    );
    return (_subject, object, report) => {
      if (!scene.isIri(object) || graphs.has(object)) return;
      const key = scene.key(object);
      const stem = stemOf(key);
      if (!tracked.includes(stem) || scene.isSubject(object) || FILE_OR_FOLDER.test(key)) return;
      report(predicate, object, { isExpected: !whole.includes(stem) });
    };
  },
  message: ({ predicate, value }, { field, code }) =>
    `${field(predicate)} leads to ${code(value)}, of which the document says nothing.`,
  fixes(finding, graph, { code }) {
    const remove: RuleFix = {
      id: 'remove',
      label: 'Remove the link',
      forAll: 'Remove the links',
      apply: (change) => removeTriple(change, finding),
    };
    const stem = stemOf(finding.value);
    const name = finding.value.slice(stem.length);
    // A number that is one digit off names something else altogether.
    if (/\d{2}/.test(name) || graph.index.count('spo') > MOST_COMPARED) return [remove];
    const described = graph.index.ids('spo').map((id) => graph.terms.key(id));
    const near = nearest(
      name,
      described.flatMap((iri) => (iri.startsWith(stem) && iri !== finding.focus ? iri.slice(stem.length) : [])),
    );
    if (!near) return [remove];
    const target = factory.namedNode(stem + near);
    return [
      { id: 'nearest', label: `Point it to ${code(target)}`, apply: (change) => replaceValue(change, finding, target) },
      remove,
    ];
  },
};
