import type { TermId } from '../../document/term-id.ts';
import { DCTERMS, RDF_TYPE, SCHEMA } from '../../rdf/namespaces.ts';
import { termFromKey } from '../../rdf/terms.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { removeTriple, replaceValue } from './support/fixing.ts';
import type { CheckRule, RuleFix } from './support/rule.ts';
import { DEPRECATED, DEPRECATED_TYPES, type RuleScene } from './support/scene.ts';

const REPLACED_BY = [`${DCTERMS}isReplacedBy`, 'http://purl.obolibrary.org/obo/IAO_0100001', `${SCHEMA}supersededBy`];
/** These record the past, or say that two terms mean the same, and so lead to deprecated terms by right. */
const LOOKS_BACK =
  /(?:replaces|[sS]upersede\w*|seeAlso|sameAs|equivalent\w+|Match|[vV]ersion\w*|was\w+|annotated\w+|#subject|#object|#defines)$/;

function hasDeprecations({ graph }: RuleScene): boolean {
  const count = (predicate: string, object?: string): number =>
    graph.index.count('pos', idOfIri(graph, predicate), object === undefined ? undefined : idOfIri(graph, object));
  return count(DEPRECATED) > 0 || DEPRECATED_TYPES.some((type) => count(RDF_TYPE, type) > 0);
}

/** A blank node, such as a restriction, is as live as the resource that it belongs to. */
function isLive(node: TermId, scene: RuleScene): boolean {
  const above = new Set([node]);
  for (const each of above) {
    if (scene.isBlank(each)) for (const pointer of scene.pointers(each)) above.add(pointer);
    else if (!scene.isDeprecated(each)) return true;
  }
  return false;
}

export const deprecatedInUse: CheckRule = {
  id: 'deprecated-in-use',
  level: 'warning',
  title: 'A link to a deprecated resource',
  objectsOf(predicate, scene) {
    if (LOOKS_BACK.test(scene.key(predicate)) || !scene.habit('deprecations', () => hasDeprecations(scene)))
      return undefined;
    return (subject, object, report) => {
      if (scene.isIri(object) && scene.isDeprecated(object) && isLive(subject, scene)) report(predicate, object);
    };
  },
  message: ({ predicate, value }, { field, name }) =>
    `${field(predicate)} leads to ${name(value)}, which is deprecated.`,
  fixes(finding, graph, { name }) {
    const successors = REPLACED_BY.flatMap((iri) => valuesOf(graph, termFromKey(finding.value), iri)).filter(
      (term) => term.termType === 'NamedNode' && term.value !== finding.focus,
    );
    const replacements = successors.slice(0, 3).map(
      (term): RuleFix => ({
        id: successors.length === 1 ? 'replace' : `replace ${term.value}`,
        label: `Use ${name(term)}`,
        forAll: successors.length === 1 ? 'Use the replacements' : undefined,
        apply: (change) => replaceValue(change, finding, term),
      }),
    );
    if (replacements.length > 0 || finding.focus.startsWith('_:')) return replacements;
    return [{ id: 'remove', label: 'Remove the link', apply: (change) => removeTriple(change, finding) }];
  },
};
