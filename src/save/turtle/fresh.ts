import { OWL } from '../../rdf/namespaces.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { quadKey } from '../../rdf/terms.ts';
import { indentOf } from '../lines.ts';
import { REIFIES } from '../terms.ts';
import { BlockDraft, type BlockRow } from './block.ts';
import { type Gap, parseGap } from './gaps.ts';
import type { Attempt, PrintedDraft, Printer } from './printer.ts';
import { type Piece, printSequence } from './sequence.ts';
import type { Model } from './speller.ts';
import type { BlockKind } from './style.ts';

/** A chain of blank nodes goes on in a new statement from here, as nobody could read it nested. */
const DEEPEST = 12;

const isReifying = (quad: Quad): boolean => quad.predicate.equals(REIFIES) && quad.object.termType === 'Quad';

export function freshRow({ pending }: Attempt, quad: Quad, model?: Model): BlockRow {
  const { predicate, object, graph } = quad;
  const isNested = object.termType === 'BlankNode' && pending.peek(object, graph).length > 1;
  return { predicate, object: freshObject(object, model), isNested, note: pending.notes.get(quadKey(quad)) };
}

/** A blank node takes its waiting triples along, as `[ ]`, `( )` or `<< >>`. */
export function freshObject(term: Term, model?: Model): PrintedDraft {
  return (out) => {
    const { blanks, pending, style } = out.attempt;
    const hasRoom = !style.spelling.isLineFormat && out.depth < DEEPEST;
    const mayNest = hasRoom && term.termType === 'BlankNode' && blanks.mayOmit(term.value);
    if (!mayNest || (pending.peek(term, out.graph).length === 0 && !blanks.isMadeUp(term.value))) {
      return out.term(term, model);
    }
    out.depth++;
    if (!printList(out, term)) {
      const quads = pending.take(term, out.graph);
      if (quads.length === 1 && isReifying(quads[0])) printReified(out, quads[0]);
      else printBracket(out, term, quads);
    }
    out.depth--;
  };
}

/** A statement of these quads, which share a subject. It has a label if `isRepeated` in other statements. */
export function printStatement(out: Printer, quads: readonly Quad[], isRepeated: boolean, endsLine: boolean): void {
  const { subject } = quads[0];
  const { blanks, style } = out.attempt;
  const opener = out.line;
  const mayOmit = subject.termType === 'BlankNode' && !isRepeated && blanks.mayOmit(subject.value);
  const isAxiom = quads.some(({ predicate }) => predicate.value === `${OWL}annotatedSource`);
  if (mayOmit && !style.spelling.isLineFormat && (style.wrapsAnonymous.usual ?? isAxiom) && !quads.some(isReifying)) {
    printBracket(out, subject, quads);
    out.write(' .');
    return;
  }
  const isAnonymous = mayOmit && (blanks.isMadeUp(subject.value) || (isAxiom && !style.spelling.isLineFormat));
  const reifying = isAnonymous ? quads.find(isReifying) : undefined;
  if (reifying) printReified(out, reifying);
  else if (isAnonymous) printBracket(out, subject, []);
  else out.term(subject);
  const rest = quads.filter((quad) => quad !== reifying);
  if (rest.length > 0) blockOf(out, 'statement', rest).print(out, opener, endsLine);
  else out.write(' .');
}

function blockOf(out: Printer, kind: BlockKind, quads: readonly Quad[]): BlockDraft {
  const block = new BlockDraft(kind, '');
  const sortKey = out.attempt.style.sortsVerbs.usual ? (verb: Term) => out.speller.verb(verb) : undefined;
  for (const quad of quads) block.insert(freshRow(out.attempt, quad), sortKey);
  return block;
}

function printBracket(out: Printer, node: Term, quads: readonly Quad[]): void {
  const opener = out.line;
  out.omitLabel(node);
  out.write('[');
  if (quads.length > 0) blockOf(out, 'bracket', quads).print(out, opener);
  out.write(']');
}

function printReified(out: Printer, { subject, object }: Quad): void {
  const triple = object as Quad;
  out.write('<< ');
  out.term(triple.subject);
  out.write(' ');
  out.verb(triple.predicate);
  out.write(' ');
  out.term(triple.object);
  out.write(' >>');
  out.omitLabel(subject);
}

/** The gaps of a list that is about to open, in the file's style. */
export function listGaps(out: Printer): { model: (isFirst: boolean) => Gap; tail: () => Gap; noteItem: () => void } {
  const { list } = out.attempt.style;
  const opener = out.line;
  const indent = indentOf(opener);
  let column: string | undefined;
  return {
    model: (isFirst) => (isFirst ? list.open : list.separator).gap({ indent, column }) ?? parseGap(' '),
    tail: () => list.tail.gap({ indent, column: opener }) ?? parseGap(' '),
    noteItem: () => {
      column ??= out.line;
    },
  };
}

function printList(out: Printer, head: Term): boolean {
  const { blanks, pending } = out.attempt;
  const cells = pending.takeList(head, out.graph, (label) => blanks.mayOmit(label));
  if (!cells) return false;
  const { model, tail, noteItem } = listGaps(out);
  const pieces = cells.map(({ cell, first }): Piece => {
    const write = (): void => {
      noteItem();
      out.omitLabel(cell);
      freshObject(first.object)(out);
    };
    return { write, mark: '', model };
  });
  out.write('(');
  printSequence(out, pieces, { gap: tail });
  out.write(')');
  return true;
}
