// Walks the elements that an edit may concern, and asks what became of each triple. One that can stay where it is has
// its name, attribute or text changed. One that cannot is released, to wait with the new ones. What comes and goes
// among an element's children is only noted, in its body, since that is known only when every part has been walked.

import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadKey, quadOf, type Term } from '../../rdf/terms.ts';
import { blankLabelsBetween } from '../blank-ledger.ts';
import { followList } from '../pending.ts';
import { FIRST, isSameTerm, REIFIES, REST } from '../terms.ts';
import type { XmlBody, XmlRow } from './bodies.ts';
import { noteAt, startsLine } from './layout.ts';
import { canNameNode, isResource } from './printer.ts';
import { fitsAttribute, reviseAttribute, reviseIdentity, reviseMarkup, reviseText } from './revise-terms.ts';
import { cellQuads, formOf, ownQuads, statementsIn, syntaxAttribute, type XmlElement } from './tree.ts';
import type { XmlAttempt } from './xml-file.ts';

/** What `rdf:ID` or `rdf:annotation` would state in the place of this quad, if it stood on that triple. */
function restated({ subject, predicate, object }: Quad, triple: Quad): Quad {
  if (predicate.value === RDF_TYPE) return quadOf(subject, predicate, object);
  const part = predicate.value.slice(predicate.value.indexOf('#') + 1) as 'subject' | 'predicate' | 'object';
  return quadOf(subject, predicate, predicate.equals(REIFIES) ? triple : triple[part]);
}

export class XmlRevision {
  readonly bodies: XmlBody[] = [];
  private index = 0;

  constructor(private readonly attempt: XmlAttempt) {}

  part(index: number): void {
    this.index = index;
    const element = this.attempt.outline.tree(index);
    const old = element.subject as Term;
    const subjects = this.subjectsAfter(element);
    const subject = subjects.find((term) => term.equals(old)) ?? subjects[0] ?? old;
    this.node(element, subject).part = index;
  }

  /** The subjects that the triples of an element's resource come to have. */
  private subjectsAfter(element: XmlElement): Term[] {
    return ownQuads(element).flatMap((quad) => this.attempt.job.fates.of(quad)?.subject ?? []);
  }

  /** Whether an element that describes `old` can describe `wanted` instead. */
  private follows(element: XmlElement, old: Term, wanted: Term): boolean {
    if (!isResource(wanted) || wanted.equals(old)) return isResource(wanted);
    if (ownQuads(element).length === 0)
      return wanted.termType === 'NamedNode' || !this.attempt.blanks.mayOmit(wanted.value);
    const subjects = this.subjectsAfter(element);
    return subjects.some((term) => term.equals(wanted)) && !subjects.some((term) => term.equals(old));
  }

  private release(quads: Iterable<Quad>): void {
    const { job, pending } = this.attempt;
    for (const quad of quads) {
      const next = job.fates.of(quad);
      if (next) pending.add(next, this.index);
    }
  }

  private releaseAll(element: XmlElement): void {
    const { text, job, pending } = this.attempt;
    for (const [quad, holder] of statementsIn(element)) {
      this.release([quad]);
      const next = quad === holder.triple && holder.role === 'property' ? job.fates.of(quad) : undefined;
      const note = next && startsLine(text, holder.start) && noteAt(text, holder.end);
      if (next && note) pending.notes.set(quadKey(next), note);
    }
  }

  /** The successor of a quad, which is settled here, if it has that subject and `fits`. Otherwise it is released. */
  private keep(quad: Quad, subject: Term, fits: (next: Quad) => boolean): Quad | undefined {
    const next = this.attempt.job.fates.of(quad);
    if (!next?.subject.equals(subject) || !fits(next)) return void this.release([quad]);
    this.attempt.pending.settle(next);
    return next;
  }

  private node(element: XmlElement, subject: Term): XmlBody {
    const { names, edits } = this.attempt;
    names.respell(element);
    const isUnlabelled = reviseIdentity(this.attempt, element, element.subject as Term, subject);
    const type =
      element.triple && this.keep(element.triple, subject, (next) => next === element.triple || canNameNode(next));
    if (element.triple && !type?.object.equals(element.triple.object)) {
      edits.tag(element).name = names.name(
        type?.object.value ?? `${RDF}Description`,
        element,
        false,
        element.tag.prefix,
      );
    }
    return this.body(element, subject, isUnlabelled, Number(!!type) + this.attributes(element, subject).length);
  }

  private body(element: XmlElement, subject: Term, isUnlabelled: boolean, inTag: number): XmlBody {
    const body: XmlBody = { element, subject, isUnlabelled, inTag, rows: [] };
    this.bodies.push(body);
    body.rows = element.children.map((child) => this.property(child, subject));
    return body;
  }

  /** Gives the triples that stay as attributes. */
  private attributes(element: XmlElement, subject: Term): Quad[] {
    const taken = new Set(Array.from(element.stated.values(), ({ predicate }) => predicate.value));
    return [...element.stated].flatMap(([name, quad]) => {
      const isFree = ({ predicate }: Quad): boolean => predicate.equals(quad.predicate) || !taken.has(predicate.value);
      const next = this.keep(quad, subject, (wanted) => fitsAttribute(wanted, element) && isFree(wanted));
      if (!next) this.attempt.edits.tag(element).drop(name);
      else reviseAttribute(this.attempt, element, name, quad, next);
      if (next) taken.add(next.predicate.value);
      return next ?? [];
    });
  }

  private property(element: XmlElement, subject: Term): XmlRow {
    const { triple } = element;
    if (!triple) return { element };
    const quad = this.keep(triple, subject, () => true);
    if (quad && this.object(element, triple.object, quad.object)) {
      this.reification(element, quad);
      return { element, quad };
    }
    this.releaseAll(element);
    return { element, quad, isRewritten: true };
  }

  /** Gives a property element that object, if its form allows. Otherwise it changes nothing. */
  private object(element: XmlElement, old: Term, wanted: Term): boolean {
    const { attempt } = this;
    const { blanks, names, edits } = attempt;
    const form = formOf(element);
    if (form === 'text') return reviseText(attempt, element, old, wanted);
    if (form === 'xml') return reviseMarkup(attempt, element, old, wanted);
    if (form === 'collection') return this.collection(element, wanted);
    if (form === 'attributes') return this.reference(element, old, wanted);
    if (form === 'opaque') {
      const labels = blankLabelsBetween(element.blanksBefore, element.blanksAfter, attempt.job.source.blankPrefix);
      if (!isSameTerm(old, wanted) || attempt.hasStaleNames || labels.some(blanks.isPinned)) return false;
      for (const label of labels) blanks.noteOmitted(label);
      edits.mark(element.start, labels);
      return true;
    }
    if (
      form === 'node'
        ? !this.follows(element.children[0], old, wanted)
        : !wanted.equals(old) || blanks.isPinned(old.value)
    )
      return false;
    names.respell(element);
    if (form === 'node') this.node(element.children[0], wanted);
    else this.body(element, wanted, true, 0);
    return true;
  }

  /** An empty property element, whose attributes name its object or describe it. */
  private reference(element: XmlElement, old: Term, wanted: Term): boolean {
    const { attempt } = this;
    const { fates } = attempt.job;
    const isNamed = (element.syntax.resource ?? element.syntax.about ?? element.syntax.nodeID) !== undefined;
    if (!this.follows(element, old, wanted)) return false;
    if (!isNamed) {
      const kept = [...element.stated.values()].flatMap((quad) => {
        const next = fates.of(quad);
        return next?.subject.equals(wanted) && next.predicate.equals(quad.predicate) && fitsAttribute(next, element)
          ? [next]
          : [];
      });
      // Without an attribute it would be an empty string, and it has no room for other triples.
      if (kept.length === 0 || !fates.incomingOf(wanted).every((quad) => kept.includes(quad))) return false;
    }
    attempt.names.respell(element);
    this.attributes(element, wanted);
    if (reviseIdentity(attempt, element, old, wanted)) {
      attempt.blanks.noteOmitted(wanted.value);
      attempt.edits.mark(element.start, [wanted.value]);
    }
    return true;
  }

  /** A collection stays one while its cells lead from `head` to `rdf:nil`, hold resources, and need no labels. */
  private collection(element: XmlElement, head: Term): boolean {
    const { blanks, pending, job, names } = this.attempt;
    const items = element.children;
    const indexes = new Map(items.map(({ cell }, index) => [cell?.value, index]));
    const cells = followList(head, (cell) => {
      if (!blanks.mayOmit(cell.value)) return undefined;
      const index = indexes.get(cell.value);
      const kept = index === undefined ? [] : cellQuads(items, index).filter((quad) => job.fates.of(quad) === quad);
      return [...kept, ...job.fates.incomingOf(cell)].filter(
        ({ predicate }) => predicate.equals(FIRST) || predicate.equals(REST),
      );
    });
    if (!cells?.every(({ first }) => isResource(first.object))) return false;

    names.respell(element);
    const rows: XmlRow[] = [];
    this.bodies.push({
      element,
      subject: factory.defaultGraph(),
      isUnlabelled: false,
      inTag: 0,
      rows,
      isCollection: true,
    });
    let next = 0;
    const removeUpTo = (end: number): void => {
      for (; next < end; next++) {
        this.releaseAll(items[next]);
        rows.push({ element: items[next], isRewritten: true });
      }
    };
    for (const { cell, first, rest } of cells) {
      pending.settle(first);
      pending.settle(rest);
      const index = indexes.get(cell.value) ?? -1;
      if (index < next) {
        rows.push({ quad: first });
        continue;
      }
      removeUpTo(index);
      const item = items[next++];
      const stays = this.follows(item, item.subject as Term, first.object);
      if (stays) this.node(item, first.object);
      else this.releaseAll(item);
      rows.push({ element: item, quad: first, isRewritten: !stays });
    }
    removeUpTo(items.length);
    this.release(items.flatMap((_, index) => cellQuads(items, index)));
    return true;
  }

  /** `rdf:ID` and `rdf:annotation` stay if all that they stated was edited to match. Otherwise it is written out. */
  private reification(element: XmlElement, triple: Quad): void {
    const { job, pending, edits, text } = this.attempt;
    for (const isAnnotation of element.reification.length > 0 ? [true, false] : []) {
      const quads = element.reification.filter(({ predicate }) => predicate.equals(REIFIES) === isAnnotation);
      const wanted = quads.map((quad) => restated(quad, triple));
      const successors = quads.map((quad) => job.fates.of(quad));
      if (successors.every((next, at) => next && quadKey(next) === quadKey(wanted[at]))) {
        for (const quad of wanted) pending.settle(quad);
        continue;
      }
      this.release(quads);
      edits
        .tag(element)
        .drop(syntaxAttribute(text, element, ...(isAnnotation ? ['annotation', 'annotationNodeID'] : ['ID']))?.name);
    }
  }
}
