import { writeText } from '../formats/write.ts';
import { RDFS } from '../rdf/namespaces.ts';
import type { Quad } from '../rdf/terms.ts';
import type { CheckEntry, DocumentChecker } from './checker.ts';
import type { CheckFinding, CheckWords } from './finding.ts';
import { ruleById } from './rules/rules.ts';
import type { RuleFinding, RuleFix } from './rules/support/rule.ts';
import { shaclMessage, shaclReasons, shaclTitle } from './shacl/explain.ts';
import { shaclFixes } from './shacl/fixes.ts';
import { validationReport } from './shacl/report.ts';
import { SH } from './shacl/shape.ts';
import { wordsOf } from './words.ts';

/** Puts a settled checker's findings into words. It serves for one look: make another after an edit. */
export class CheckNarrator {
  readonly words: CheckWords;

  constructor(
    private readonly checker: DocumentChecker,
    languages: readonly string[],
  ) {
    this.words = wordsOf(checker.document, languages, checker.shapes.outside?.document);
  }

  title({ rule, shacl }: CheckFinding): string {
    return shacl ? shaclTitle(shacl, this.words) : (ruleById(rule)?.title ?? rule);
  }

  message(finding: CheckFinding): string {
    if (finding.shacl) return shaclMessage(finding, finding.shacl, this.words);
    return ruleById(finding.rule)?.message(finding as RuleFinding, this.words) ?? '';
  }

  reasons(finding: CheckFinding): string[] {
    const validator = this.checker.shapes.compiled?.validator;
    return validator ? shaclReasons(finding, validator, this.words) : [];
  }

  fixes(finding: CheckFinding): RuleFix[] {
    const { document, shapes } = this.checker;
    if (finding.shacl && shapes.compiled)
      return shaclFixes(finding as RuleFinding, document.graph, shapes.compiled.shapes.graph, this.words);
    return ruleById(finding.rule)?.fixes?.(finding as RuleFinding, document.graph, this.words) ?? [];
  }

  /** The standard's verdict, and so with every result, whatever the user has accepted or switched off. */
  report(entries: readonly CheckEntry[]): Promise<string> {
    const { document, shapes, gaps } = this.checker;
    const results = entries.map(({ finding }) => finding).filter(({ shacl }) => shacl);
    const explain = (finding: CheckFinding): string => [this.message(finding), ...this.reasons(finding)].join('\n');
    const quads: Quad[] = validationReport(results, gaps, explain);
    const prefixes = { ...shapes.outside?.document.prefixes, ...document.prefixes, sh: SH, rdfs: RDFS };
    return writeText(quads, 'turtle', { prefixes });
  }
}
