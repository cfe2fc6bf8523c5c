import { RDF, RDF_TYPE, RDFS, XSD } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, termFromKey } from '../../rdf/terms.ts';
import type { CheckFinding } from '../finding.ts';
import type { ShaclPath } from './path.ts';
import { SH, type ShaclGap } from './shape.ts';

const iri = factory.namedNode;

/**
 * A standard validation report. What was not checked is named in comments, and the report then says that the data
 * does not conform or, having no result to show for that, gives no verdict. `explain` words a result that has no message.
 */
export function validationReport(
  findings: readonly CheckFinding[],
  gaps: readonly ShaclGap[],
  explain: (finding: CheckFinding) => string,
): Quad[] {
  const quads: Quad[] = [];
  let count = 0;
  const fresh = (): Term => factory.blankNode(`report-${count++}`);
  const say = (subject: Term, name: string, object: Term | undefined): Term => {
    if (object) quads.push(quadOf(subject, iri(name.includes(':') ? name : SH + name), object));
    return subject;
  };
  const list = (items: Term[]): Term =>
    items.reduceRight((rest, item) => say(say(fresh(), `${RDF}first`, item), `${RDF}rest`, rest), iri(`${RDF}nil`));
  function pathNode(path: ShaclPath): Term {
    if (path.kind === 'predicate') return path.predicate.term;
    const parts = path.parts.map(pathNode);
    if (path.kind === 'sequence') return list(parts);
    return say(fresh(), path.kind, path.kind === 'alternativePath' ? list(parts) : parts[0]);
  }

  const report = say(fresh(), RDF_TYPE, iri(`${SH}ValidationReport`));
  if (findings.length > 0 || gaps.length === 0) {
    say(report, 'conforms', factory.literal(String(findings.length === 0), iri(`${XSD}boolean`)));
  }
  for (const { text } of gaps) say(report, `${RDFS}comment`, factory.literal(`Not checked: ${text}`, 'en'));
  for (const finding of findings) {
    if (!finding.shacl) continue;
    const { shape, constraint, path, messages = shape.messages } = finding.shacl;
    const result = fresh();
    say(report, 'result', result);
    say(result, RDF_TYPE, iri(`${SH}ValidationResult`));
    say(result, 'resultSeverity', shape.severity);
    say(result, 'focusNode', termFromKey(finding.focus));
    say(result, 'resultPath', path ?? (shape.path && pathNode(shape.path)));
    say(result, 'value', finding.value === undefined ? undefined : termFromKey(finding.value));
    for (const message of messages.length > 0 ? messages : [factory.literal(explain(finding), 'en')]) {
      say(result, 'resultMessage', message);
    }
    say(result, 'sourceConstraintComponent', constraint.component);
    say(result, 'sourceConstraint', constraint.source);
    say(result, 'sourceShape', shape.node);
  }
  return quads;
}
