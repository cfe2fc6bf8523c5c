import type { Graph } from '../../document/graph.ts';
import { literalFault } from '../../rdf/literal-value.ts';
import { isLanguageDatatype } from '../../rdf/namespaces.ts';
import { factory, quadOf, termFromKey } from '../../rdf/terms.ts';
import { graphOf } from '../../resources/changes/builders.ts';
import type { CheckWords } from '../finding.ts';
import { removeTriple, replaceValue } from '../rules/support/fixing.ts';
import { nearest } from '../rules/support/nearest.ts';
import type { RuleFinding, RuleFix } from '../rules/support/rule.ts';
import type { ShapesGraph } from './shapes-graph.ts';

/** Only where the shape leaves one thing to do. A missing or wrong value is for a person to supply. */
export function shaclFixes(finding: RuleFinding, graph: Graph, shapes: ShapesGraph, words: CheckWords): RuleFix[] {
  const parameter = finding.shacl?.constraint.parameter;
  if (!parameter || !finding.predicate) return [];
  const [focus, value] = [finding.focus, finding.value ?? ''].map(termFromKey);
  const fix = (label: string, forAll: string, apply: RuleFix['apply']): RuleFix[] => [
    { id: 'shape', label, forAll, apply },
  ];
  switch (finding.rule) {
    case 'sh:closed':
      return fix('Remove it', 'Remove the triples', (change) => removeTriple(change, finding));
    case 'sh:hasValue': {
      if (focus.termType === 'Literal') return [];
      const quad = quadOf(focus, termFromKey(finding.predicate), parameter, graphOf(graph, focus));
      return fix('Add it', 'Add the values', (change) => change.add(quad));
    }
    case 'sh:datatype': {
      if (value.termType !== 'Literal' || value.language || parameter.termType !== 'NamedNode') return [];
      const typed = factory.literal(value.value, parameter);
      if (isLanguageDatatype(parameter.value) || literalFault(typed)) return [];
      const name = words.code(parameter);
      return fix(`Make it ${name}`, `Make the values ${name}`, (change) => replaceValue(change, finding, typed));
    }
    case 'sh:in': {
      const choices = shapes.list(parameter, 'in').filter(({ termType }) => termType === 'Literal');
      const near =
        value.termType === 'Literal' &&
        !/\d/.test(value.value) &&
        nearest(
          value.value.trim(),
          choices.map((term) => term.value),
        );
      const choice = choices.find((term) => term.value === near);
      return choice
        ? fix(`Use ${words.name(choice)}`, 'Use the nearest choices', (change) => replaceValue(change, finding, choice))
        : [];
    }
    default:
      return [];
  }
}
