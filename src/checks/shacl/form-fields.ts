import { bestText } from '../../document/labels.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { type Term, termKey } from '../../rdf/terms.ts';
import type { ShapedField } from '../../resources/form/shaped-fields.ts';
import { bestLiteral } from './explain.ts';
import type { Shape } from './shape.ts';
import type { ShapeCheck } from './shape-check.ts';

const DEEPEST = 3;

const predicateOf = ({ path }: Shape): TermId | undefined =>
  path?.kind === 'predicate' ? path.predicate.id : undefined;

/** The shapes that a value must fit whenever it must fit this one. */
const implied = ({ constraints }: Shape): Shape[] =>
  constraints.flatMap(({ rule, parts = [] }) => (rule === 'sh:node' || rule === 'sh:and' ? parts : []));

/** The property shapes that apply to a node: by a target, or for a blank node, through the property that holds it. */
function propertyShapes(check: ShapeCheck, node: TermId, depth: number = 0): Shape[] {
  const data = check.compiled?.validator.data;
  const shapes = check.shapesOf(node);
  for (const holder of data?.isBlank(node) && depth < DEEPEST ? data.pointers(node).slice(0, 3) : []) {
    for (const property of propertyShapes(check, holder, depth + 1)) {
      if (!data?.has(holder, predicateOf(property) ?? NO_TERM, node)) continue;
      for (const inner of [...implied(property), ...property.properties]) shapes.add(inner);
    }
  }
  for (const shape of shapes)
    if (!shape.path) for (const part of [...implied(shape), ...shape.properties]) shapes.add(part);
  return [...shapes].filter((shape) => predicateOf(shape) !== undefined);
}

/** What the shapes say of a resource's fields. Where several speak of one property, each adds what is not yet said. */
export function shapedFields(check: ShapeCheck, subject: Term, languages: readonly string[]): Map<string, ShapedField> {
  const fields = new Map<string, ShapedField>();
  if (!check.compiled || check.compiled.shapes.size === 0) return fields;
  const { graph } = check.compiled.shapes;
  const node = check.compiled.validator.data.graph.terms.find(subject);
  const orderOf = (term: Term): number | undefined =>
    graph
      .literals(term, 'order')
      .map(({ value }) => Number(value))
      .find(Number.isFinite);
  for (const shape of node === NO_TERM ? [] : propertyShapes(check, node)) {
    if (shape.path?.kind !== 'predicate' || graph.literals(shape.node, 'deactivated')[0]?.value === 'true') continue;
    const given = (name: string): Term | undefined =>
      shape.constraints.find(({ rule }) => rule === `sh:${name}`)?.parameter;
    const [choices, tags] = [given('in'), given('languageIn')];
    const [group] = graph.all(shape.node, 'group');
    const predicate = shape.path.predicate.term.value;
    const said: ShapedField = {
      name: bestLiteral(shape.names, languages),
      order: orderOf(shape.node),
      group: group && bestText(graph.document.graph, group, languages),
      groupOrder: group && orderOf(group),
      isRequired: Number(given('minCount')?.value) > 0 || undefined,
      choices: choices && graph.list(choices, 'in').map(termKey),
      pickFrom: given('class')?.value,
      datatype: given('datatype')?.value,
      languages: tags && graph.list(tags, 'languageIn').map(({ value }) => value),
      isLink: /#(?:BlankNodeOr)?IRI$/.test(given('nodeKind')?.value ?? '') || undefined,
    };
    const known = Object.entries(fields.get(predicate) ?? {}).filter(([, value]) => value !== undefined);
    fields.set(predicate, { ...said, ...Object.fromEntries(known) });
  }
  return fields;
}
