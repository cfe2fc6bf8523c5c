import { append } from '../../rdf/group-by.ts';
import { resolveIri } from '../../rdf/iri.ts';
import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Quad, quadKey, type Term, termKey } from '../../rdf/terms.ts';
import { countBreaks, endsLine, hasBreak } from '../lines.ts';
import type { PrintedXml } from './edits.ts';
import { afterNote, gapBefore, marginAt, marginOf, startsLine } from './layout.ts';
import { XmlPrinter } from './printer.ts';
import { fitsAttribute } from './revise-terms.ts';
import { spellXml } from './spell-text.ts';
import { formOf, ownQuads, type XmlElement } from './tree.ts';
import type { XmlAttempt } from './xml-file.ts';

/** A property of a resource, or an item of a collection, for which `quad` is its `rdf:first`. */
export interface XmlRow {
  /** Absent for a new one. */
  readonly element?: XmlElement;
  readonly quad?: Quad;
  /** The element goes, and `quad`, if any, is written in its place. */
  readonly isRewritten?: boolean;
}

/** The children of an element that describes a resource, or holds a collection. */
export interface XmlBody {
  readonly element: XmlElement;
  readonly subject: Term;
  readonly isUnlabelled: boolean;
  readonly isCollection?: boolean;
  /** How many triples its start tag states. */
  inTag: number;
  rows: XmlRow[];
  /** Its index in the outline, if it is outermost. */
  part?: number;
}

const MEMBER = /^http:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#_\d+$/;
const isGone = ({ quad, isRewritten }: XmlRow): boolean => !quad && !!isRewritten;
const isLi = (element?: XmlElement): boolean => element?.tag.uri === RDF && element.tag.local === 'li';
const sizeOf = ({ rows, inTag }: XmlBody): number => inTag + rows.filter((row) => !isGone(row)).length;

/** Whether it stated something, and now states nothing. */
export const isEmptied = (body: XmlBody): boolean => sizeOf(body) === 0 && ownQuads(body.element).length > 0;

/** Each waiting quad joins the element of its subject that has its predicate, or else the largest. */
export function joinBodies(attempt: XmlAttempt, bodies: readonly XmlBody[]): void {
  const homes = new Map<string, XmlBody[]>();
  for (const body of bodies) {
    // A nested element that only names a resource is a mention of it.
    const isHome = body.part !== undefined || body.isUnlabelled || ownQuads(body.element).length > 0;
    if (isHome && !body.isCollection) append(homes, termKey(body.subject), body);
  }
  for (const { subject, graph } of attempt.pending.groups.values()) {
    const candidates = homes.get(termKey(subject));
    if (!candidates) continue;
    const outermost = candidates.filter(({ part }) => part !== undefined);
    const largest = (outermost.length > 0 ? outermost : candidates).reduce((best, body) =>
      sizeOf(body) > sizeOf(best) ? body : best,
    );
    for (const quad of attempt.pending.take(subject, graph)) {
      const has = ({ rows }: XmlBody): boolean => rows.some((row) => row.quad?.predicate.equals(quad.predicate));
      join(attempt, (candidates.length > 1 && candidates.findLast(has)) || largest, quad);
    }
  }
}

function join({ style, names, edits, alphabet }: XmlAttempt, body: XmlBody, quad: Quad): void {
  const { element, rows } = body;
  const predicate = quad.predicate.value;
  const prefersAttributes = element.stated.size > 0 && !element.children.some((child) => formOf(child) === 'text');
  if (
    prefersAttributes &&
    predicate !== RDF_TYPE &&
    fitsAttribute(quad, element) &&
    !quad.object.value.includes('\n')
  ) {
    const draft = edits.tag(element);
    const name = names.name(predicate, element, true);
    const isTaken =
      draft.attributes.some((other) => other.name === name) ||
      [...element.stated.values()].some((other) => other.predicate.equals(quad.predicate));
    if (!isTaken) {
      draft.add(name, (quote) => spellXml(quad.object.value, alphabet, quote));
      body.inTag++;
      return;
    }
  }
  const staying = rows.filter((row) => row.quad);
  const predicates = staying.map((row) => row.quad?.predicate.value ?? '');
  const lastMember = MEMBER.test(predicate) ? predicates.findLastIndex((other) => MEMBER.test(other)) : -1;
  const place =
    lastMember >= 0
      ? lastMember + 1
      : style.placeAmong(predicates, predicate, (iri) => names.find(iri, element) ?? iri);
  rows.splice(place === 0 ? 0 : rows.indexOf(staying[place - 1]) + 1, 0, { quad });
}

/** The white space before a new child that follows `previous`, or comes first. */
function gapAfter({ text, alphabet, style }: XmlAttempt, element: XmlElement, previous?: XmlElement): string {
  const { children } = element;
  const own = style.hasLines ? marginAt(text, element.start, alphabet.lineEnd) + (style.step.usual ?? '  ') : '';
  if (children.length === 0) return own;
  const near = previous ?? children[0];
  const model =
    startsLine(text, near.start) || !endsLine(text, previous?.end ?? element.contentStart)
      ? near
      : children.findLast(({ start }) => startsLine(text, start));
  if (!model) return gapBefore(text, near.start);
  const gap = gapBefore(text, model.start);
  const isSpaced =
    children.length > 1 && children.slice(1).every(({ start }) => countBreaks(gapBefore(text, start)) > 1);
  return isSpaced && previous ? gapBefore(text, children[1].start) : marginOf(gap) || gap;
}

/** `rdf:li` stands for the next number, so it is written only where that is the number meant. */
function memberNames({ names }: XmlAttempt, { element, rows }: XmlBody): (row: XmlRow) => string | undefined {
  const countsItself =
    rows.some((row) => isLi(row.element)) ||
    !rows.some((row) => row.element && MEMBER.test(row.quad?.predicate.value ?? ''));
  let members = 0;
  return ({ element: old, quad }) => {
    if (!quad) return undefined;
    const isNext = quad.predicate.value === `${RDF}_${members + 1}` && (old ? isLi(old) : countsItself);
    if (isNext) members++;
    const iri = isNext ? `${RDF}li` : quad.predicate.value;
    if (!old) return isNext ? names.name(iri, element) : undefined;
    return iri === resolveIri(old.tag.uri + old.tag.local, old.scope.base) ? undefined : iri;
  };
}

/** Turns a body's rows into edits of the text. */
export function printBody(attempt: XmlAttempt, body: XmlBody): void {
  const { text, edits, names, blanks, pending, style, alphabet } = attempt;
  const { element, subject, rows, isCollection } = body;
  if (body.isUnlabelled) {
    blanks.noteOmitted(subject.value);
    edits.mark(element.start, [subject.value]);
  }
  if (rows.length > 0 && rows.every(isGone) && !/<[!?]/.test(text.slice(element.contentStart, element.contentEnd))) {
    edits.tag(element).emptyEnd = style.emptyEnd.usual ?? '/>';
    return;
  }
  const print = (quad: Quad, margin: string, model?: XmlElement, name?: string): PrintedXml => {
    const out = new XmlPrinter(attempt, element);
    const printed = isCollection
      ? out.item(quad.subject, quad.object, margin, model)
      : out.property(quad, margin, model, name);
    return { text: printed, unlabelled: out.unlabelled };
  };
  const nameOf = isCollection ? () => undefined : memberNames(attempt, body);
  const added: PrintedXml[] = [];
  let previous: XmlElement | undefined;
  for (const row of rows) {
    const { element: old, quad } = row;
    const name = nameOf(row);
    if (old && isGone(row)) edits.remove(old);
    else if (old) {
      previous = old;
      if (quad && row.isRewritten) {
        const margin = style.hasLines ? marginAt(text, old.start, alphabet.lineEnd) : '';
        const iri = name ?? resolveIri(old.tag.uri + old.tag.local, old.scope.base);
        edits.replace(
          old,
          print(quad, margin, old, isCollection ? undefined : names.name(iri, element, false, old.tag.prefix)),
        );
      } else if (name) edits.tag(old).name = names.name(name, old, false, old.tag.prefix);
      else if (quad && isCollection) {
        blanks.noteOmitted(quad.subject.value);
        edits.mark(old.start + 0.5, [quad.subject.value]);
      }
    } else if (quad) {
      const gap = gapAfter(attempt, element, previous);
      const isLike = (child: XmlElement): boolean => !!isCollection || !!child.triple?.predicate.equals(quad.predicate);
      const { text: printed, unlabelled } = print(quad, marginOf(gap), element.children.findLast(isLike), name);
      const addition = { text: gap + printed + (pending.notes.get(quadKey(quad)) ?? ''), unlabelled };
      if (element.tag.isSelfClosing) added.push(addition);
      else edits.insert(afterNote(text, previous?.end ?? element.contentStart), addition);
    }
  }
  if (element.children.length === 0 && rows.length > 0) closeBelow(attempt, element, added);
}

/** An element that gets its first children has its end tag on a line of its own. `added` opens up a `<name/>`. */
export function closeBelow(
  { text, edits, style, alphabet }: XmlAttempt,
  element: XmlElement,
  added: readonly PrintedXml[],
): void {
  const margin = style.hasLines ? marginAt(text, element.start, alphabet.lineEnd) : '';
  if (element.tag.isSelfClosing) {
    edits.tag(element).content = added.map((addition) => addition.text).join('') + margin;
    edits.mark(
      element.start + 0.75,
      added.flatMap((addition) => addition.unlabelled),
    );
  } else if (!hasBreak(text.slice(element.contentStart, element.contentEnd))) {
    edits.insert(element.contentEnd, { text: margin, unlabelled: [] });
  }
}
