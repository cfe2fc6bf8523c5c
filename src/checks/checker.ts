import type { Change } from '../document/change.ts';
import type { RdfDocument } from '../document/document.ts';
import { relativeIri } from '../formats/relative-iri.ts';
import type { TermKey } from '../rdf/terms.ts';
import { Slicer } from '../task/slicer.ts';
import type { CheckFinding } from './finding.ts';
import { ownerOf } from './places.ts';
import { RuleCheck } from './rules/rule-check.ts';
import { type CheckSettings, identityOf, NO_SETTINGS } from './settings.ts';
import type { ShaclGap } from './shacl/shape.ts';
import { type OutsideShapes, ShapeCheck } from './shacl/shape-check.ts';

/** A finding, as the user's settings see it. */
export interface CheckEntry {
  readonly finding: CheckFinding;
  /** Its rule's id, or for SHACL its one constraint. It is what the user switches off. */
  readonly kind: string;
  /** The focus, or the resource that a blank focus belongs to. */
  readonly resource: TermKey;
  readonly id: string;
  readonly state: 'shown' | 'accepted' | 'off';
}

export interface CheckerOptions {
  readonly shapes?: OutsideShapes;
  readonly withRules?: boolean;
  readonly signal?: AbortSignal;
}

/** The built-in rules and the shapes on one document. The page and the command both check through this. */
export class DocumentChecker {
  readonly rules: RuleCheck | undefined;
  shapes: ShapeCheck;
  settings = NO_SETTINGS;
  private accepted = new Set<string>();
  /** By a node's findings, which are replaced whenever it is checked again. */
  private made = new WeakMap<readonly CheckFinding[], readonly CheckEntry[]>();

  constructor(
    readonly document: RdfDocument,
    private readonly options: CheckerOptions = {},
  ) {
    this.rules = options.withRules === false ? undefined : new RuleCheck(document.graph);
    this.shapes = new ShapeCheck(document, options.shapes, options.signal);
  }

  get isSettled(): boolean {
    return this.shapes.isSettled && this.rules?.isSettled !== false;
  }

  get gaps(): ShaclGap[] {
    return this.shapes.gaps;
  }

  setShapes(shapes: OutsideShapes | undefined): void {
    this.shapes.abandon();
    this.shapes = new ShapeCheck(this.document, shapes, this.options.signal);
  }

  setSettings(settings: CheckSettings): void {
    this.settings = settings;
    this.accepted = new Set(settings.accepted.map(identityOf));
    this.made = new WeakMap();
  }

  note(change: Change): void {
    this.rules?.note(change);
    this.shapes.note(change);
  }

  async settle(slicer: Slicer = new Slicer(this.options.signal)): Promise<void> {
    while (!this.isSettled) {
      await this.rules?.settle(slicer);
      await this.shapes.settle(slicer);
    }
  }

  /** All that was found, in no order. Read it when settled. */
  entries(): CheckEntry[] {
    const all: CheckEntry[] = [];
    for (const check of [this.rules, this.shapes]) {
      for (const findings of check?.findings.values() ?? [])
        for (const entry of this.entriesOf(findings)) all.push(entry);
    }
    return all;
  }

  entriesOf(findings: readonly CheckFinding[]): readonly CheckEntry[] {
    let entries = this.made.get(findings);
    if (!entries) {
      entries = findings.map((finding) => this.entryOf(finding));
      this.made.set(findings, entries);
    }
    return entries;
  }

  private entryOf(finding: CheckFinding): CheckEntry {
    const { graph, source } = this.document;
    const kind = (finding.shacl && this.shapes.compiled?.shapes.kindOf(finding.shacl)) ?? finding.rule;
    const resource = ownerOf(graph, finding.focus);
    // A file's address differs between machines, and the label of a blank node between versions of the file.
    const lasting = (key: TermKey): string =>
      key.startsWith('file:') ? (relativeIri(key, source.base) ?? key) : key.startsWith('_:') ? '[]' : key;
    const [predicate, value, other] = [finding.predicate, finding.value, finding.other].map(
      (key) => key && lasting(key),
    );
    const id = identityOf({
      rule: kind,
      resource: resource.startsWith('_:') ? resource : lasting(resource),
      predicate,
      value,
      other,
    });
    const { off } = this.settings;
    const state =
      off.includes(kind) || off.includes(finding.rule) ? 'off' : this.accepted.has(id) ? 'accepted' : 'shown';
    return { finding, kind, resource, id, state };
  }
}
