// A statement is a triple about a named resource, with all the blank nodes that hang from it, so an edit deep in a
// restriction or a list reads as one changed value. A blank node that nothing leads to, such as an annotated axiom, is a
// statement by itself.
import { OWL, RDF } from '../../rdf/namespaces.ts';
import { factory, type Quad, type Term } from '../../rdf/terms.ts';
import type { DiffSides, VersionReader } from './versions.ts';

export type DifferenceKind = 'added' | 'removed' | 'changed' | 'moved' | 'renamed';

/** The top of a statement in one version: a triple or a blank node. For a move it is the parent, for a rename the IRI. */
export type StatementTop = Quad | Term;

export interface StatementDiff extends Partial<DiffSides<StatementTop>> {
  readonly kind: DifferenceKind;
  /** What it is about, as the later version calls it, unless only the earlier has the statement. */
  readonly owner: Term;
  /** The rows of it that only one version has. No row is in two statements. */
  readonly rows: DiffSides<number[]>;
}

/** A row, or the label of a blank node. */
export type TopKey = number | string;

const ABOUT = [`${OWL}annotatedSource`, `${RDF}subject`, `${RDF}reifies`];

export function topFinder(version: VersionReader): (row: number) => TopKey {
  const tops = new Map<string, TopKey>();
  return (row) => {
    const path = new Set<string>();
    let top: TopKey = row;
    while (typeof top === 'number') {
      const node: Term = version.quad(top).subject;
      if (node.termType !== 'BlankNode') break;
      const isCycle = path.has(node.value);
      path.add(node.value);
      top = isCycle ? node.value : (tops.get(node.value) ?? version.rowsWith('object', node)[0] ?? node.value);
    }
    for (const label of path) tops.set(label, top);
    return top;
  };
}

export const topAt = (version: VersionReader, key: TopKey): StatementTop =>
  typeof key === 'number' ? version.quad(key) : factory.blankNode(key);

export function ownerOf(version: VersionReader, top: StatementTop): Term {
  if (top.termType === 'Quad') return top.subject;
  const facts = version.rowsWith('subject', top).map(version.quad);
  const about = facts.find(({ predicate }) => ABOUT.includes(predicate.value))?.object;
  const owner = about?.termType === 'Quad' ? about.subject : about;
  return owner?.termType === 'NamedNode' ? owner : top;
}
