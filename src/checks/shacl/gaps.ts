import { OWL, RDF_TYPE } from '../../rdf/namespaces.ts';
import { SH, type ShaclGap } from './shape.ts';
import type { ShapesGraph } from './shapes-graph.ts';

/** SHACL's properties that are no constraints: they are read with one, describe a shape, or belong to a report. */
const OTHER_PROPERTIES = `
  path alternativePath inversePath zeroOrMorePath oneOrMorePath zeroOrOnePath property deactivated severity message
  target targetClass targetNode targetObjectsOf targetSubjectsOf flags ignoredProperties qualifiedValueShape
  qualifiedValueShapesDisjoint name description order group defaultValue sparql select ask construct update prefixes
  declare prefix namespace parameter optional labelTemplate validator nodeValidator propertyValidator returnType
  shapesGraph suggestedShapesGraph shapesGraphWellFormed conforms result detail focusNode resultMessage resultPath
  resultSeverity sourceConstraint sourceConstraintComponent sourceShape value subject predicate object condition
  jsFunctionName jsLibrary jsLibraryURL`
  .trim()
  .split(/\s+/);

const NOT_RUN: ReadonlyMap<string, string> = new Map([
  ['rule', 'Rules (sh:rule) are not run, so what they would infer was not checked.'],
  ['entailment', 'The entailment that the shapes ask for (sh:entailment) is not applied.'],
  ['js', 'Constraints in JavaScript (sh:js) are not run.'],
  ['expression', 'Node expressions (sh:expression) are not evaluated.'],
]);

/** DASH's constraints are often used without their definitions, which the tools that know them have built in. */
const DASH_CONSTRAINT =
  /^http:\/\/datashapes\.org\/dash#(?:closedByTypes|coExistsWith|hasValueIn|hasValueWithClass|nonRecursive|rootClass|singleLine|stem|subSetOf|symmetric|uniqueValueForClass|uriStart|reifiableBy)$/;

const bare = (iri: string): string => iri.replace(/^https?:|[#/]$/g, '');

/** What the shapes graph as a whole asks for that is not done. `loaded` holds the addresses of its files. */
export function gapsOf(shapes: ShapesGraph, constraints: readonly string[], loaded: readonly string[]): ShaclGap[] {
  const known = [...constraints, ...OTHER_PROPERTIES];
  const gaps: ShaclGap[] = [];
  const parameters = shapes.subjects('parameter').flatMap((node) => shapes.all(node, 'parameter'));
  const defined = new Set(parameters.flatMap((node) => shapes.all(node, 'path')).map(({ value }) => value));
  for (const iri of shapes.predicates()) {
    const name = iri.slice(iri.indexOf('#') + 1);
    if (DASH_CONSTRAINT.test(iri) && !defined.has(iri)) {
      gaps.push({ kind: 'unsupported', text: `dash:${name} was not checked. Add DASH’s own shapes, which define it.` });
    }
    if (!iri.startsWith(SH) || known.includes(name)) continue;
    const meant = known.find((each) => each.toLowerCase() === name.toLowerCase());
    const text = `sh:${name} is not part of SHACL 1.0, and was not checked.${meant ? ` Write sh:${meant}.` : ''}`;
    gaps.push({ kind: meant ? 'fault' : 'unsupported', text: NOT_RUN.get(name) ?? text });
  }
  const versions = shapes.subjects(`${OWL}versionIRI`).flatMap((node) => shapes.all(node, `${OWL}versionIRI`));
  const present = new Set([SH, ...loaded, ...versions.map(({ value }) => value)].map(bare));
  for (const imported of shapes.subjects(`${OWL}imports`).flatMap((node) => shapes.all(node, `${OWL}imports`))) {
    const address = imported.value;
    if (present.has(bare(address)) || [RDF_TYPE, 'declare'].some((name) => shapes.all(imported, name).length > 0))
      continue;
    present.add(bare(address));
    gaps.push({ kind: 'import', address, text: `The shapes import <${address}>, which is not loaded.` });
  }
  return gaps;
}
