// Protégé, like every program built on the OWL API, writes an ontology in sections, each under a banner. Within one,
// entities are sorted by IRI, each under a comment that repeats its IRI, and each followed by its annotated axioms.
// The layout is the same in RDF/XML and in Turtle; only the comments are spelt differently.

import { OWL, RDF_TYPE, RDFS } from '../rdf/namespaces.ts';
import type { Quad, Term, TermKey } from '../rdf/terms.ts';
import { spaceAfter, spaceBefore } from './lines.ts';
import type { TextSpan } from './splice.ts';
import { Tally } from './tally.ts';

export interface SectionSyntax {
  /** Matches a heading with nothing but white space after it. Its groups are the heading and the IRI in it. */
  readonly heading: RegExp;
  /** Global. Its group is the title. */
  readonly banner: RegExp;
  /** An IRI as a heading spells it. */
  spell(iri: string): string;
}

/** An outermost statement or element. One about a blank node has no subject, or one that starts with `_:`. */
export interface SectionPart extends TextSpan {
  readonly subject?: TermKey;
}

/** Where something new goes. */
export interface SectionPlace {
  /** A part, or a heading or banner between the part at `index` and the one before. */
  readonly anchor: TextSpan;
  readonly index: number;
  readonly side: 'before' | 'after';
  /** Sorts those of one anchor. */
  readonly order: string;
  /** The white space before it. */
  readonly gap: string;
  /** With the white space after it. */
  readonly heading: string;
  /** The title of a section that the file lacks. */
  readonly opens?: string;
}

interface Banner extends TextSpan {
  readonly title: string;
  /** The first part after it. */
  readonly index: number;
}

const [INDIVIDUALS, ANNOTATIONS, AXIOMS] = ['Individuals', 'Annotations', 'General axioms'];
const SECTIONS: readonly (readonly [title: string, type?: string])[] = [
  ['Annotation properties', `${OWL}AnnotationProperty`],
  ['Datatypes', `${RDFS}Datatype`],
  ['Object Properties', `${OWL}ObjectProperty`],
  ['Data properties', `${OWL}DatatypeProperty`],
  ['Classes', `${OWL}Class`],
  [INDIVIDUALS],
  [ANNOTATIONS],
  [AXIOMS],
  ['Rules', 'http://www.w3.org/2003/11/swrl#Imp'],
];
const MOST_GAPS_SEEN = 500;

const rankOf = (title: string): number => SECTIONS.findIndex(([known]) => known.toLowerCase() === title.toLowerCase());
const isNamed = ({ subject }: SectionPart): boolean => subject !== undefined && !subject.startsWith('_:');

function titleFor(subject: Term, quads: readonly Quad[]): string | undefined {
  const types = quads.filter(({ predicate }) => predicate.value === RDF_TYPE).map(({ object }) => object.value);
  if (types.includes(`${OWL}Ontology`)) return undefined;
  const title = SECTIONS.find(([, type]) => type && types.includes(type))?.[0];
  if (subject.termType === 'BlankNode') return title === 'Rules' ? title : AXIOMS;
  return title ?? (types.length > 0 ? INDIVIDUALS : ANNOTATIONS);
}

/** The heading of a part, if the comment just above it is its subject's IRI. */
export function headingOf(
  text: string,
  parts: readonly SectionPart[],
  index: number,
  syntax: SectionSyntax,
): TextSpan | undefined {
  const { start, subject } = parts[index];
  const from = parts[index - 1]?.end ?? 0;
  const match = subject === undefined ? null : syntax.heading.exec(text.slice(from, start));
  if (!match || (match[2] !== subject && match[2] !== syntax.spell(subject ?? ''))) return undefined;
  return { start: from + match.index, end: from + match.index + match[1].length };
}

/** That heading's text, for another IRI. */
export function headingText(text: string, { start, end }: TextSpan, iri: string, syntax: SectionSyntax): string {
  const heading = text.slice(start, end);
  return heading.replace(syntax.heading.exec(`${heading}\n`)?.[2] ?? '', () => syntax.spell(iri));
}

export class Sections {
  private readonly banners: Banner[] = [];
  private readonly headings = new Map<number, TextSpan>();
  private readonly lastOfSubject = new Map<TermKey, number>();
  private readonly entityGap: string;
  private readonly axiomGap: string;
  private readonly placed = new Map<TermKey, SectionPlace>();

  /** `isGone` tells the parts that the patch removes. `usualGap` is for a file that shows no better. */
  constructor(
    private readonly text: string,
    private readonly parts: readonly SectionPart[],
    private readonly syntax: SectionSyntax,
    private readonly isGone: (index: number) => boolean,
    usualGap: string,
  ) {
    const [entityGaps, axiomGaps] = [new Tally<string>(), new Tally<string>()];
    parts.forEach((part, index) => {
      const from = parts[index - 1]?.end ?? 0;
      const next = spaceAfter(text, from);
      if (part.subject && !isGone(index)) this.lastOfSubject.set(part.subject, index);
      if (next === part.start) {
        if (index < MOST_GAPS_SEEN && !isNamed(part) && index > 0 && isNamed(parts[index - 1]))
          axiomGaps.add(text.slice(from, next));
        return;
      }
      for (const match of text.slice(from, part.start).matchAll(syntax.banner)) {
        const start = from + match.index;
        if (rankOf(match[1]) >= 0) this.banners.push({ start, end: start + match[0].length, title: match[1], index });
      }
      const heading = headingOf(text, parts, index, syntax);
      if (heading) this.headings.set(index, heading);
      if (heading?.start === next && this.headings.size < MOST_GAPS_SEEN) entityGaps.add(text.slice(from, next));
    });
    this.entityGap = entityGaps.usual ?? (this.banners.length > 0 ? this.spaceBefore(this.banners[0]) : usualGap);
    this.axiomGap = axiomGaps.usual ?? usualGap;
  }

  /** Nothing if the file has no such layout, or it says nothing about this subject. */
  place(subject: Term, quads: readonly Quad[], hasOrigin: boolean): SectionPlace | undefined {
    const source = quads.find(({ predicate }) => predicate.value === `${OWL}annotatedSource`)?.object.value;
    if (subject.termType === 'BlankNode' && source !== undefined) {
      const [entity, index] = [this.placed.get(source), this.lastOfSubject.get(source)];
      const axiom = { gap: this.axiomGap, heading: '' };
      if (index !== undefined) return { ...this.afterEntity(index), ...axiom, order: '' };
      if (entity) return { ...entity, ...axiom, order: `${entity.order} ` };
    }
    const title = titleFor(subject, quads);
    if (this.banners.length === 0 || !title || (hasOrigin && subject.termType === 'BlankNode')) return undefined;
    const iri = subject.termType === 'NamedNode' ? subject.value : undefined;
    const rank = rankOf(title);
    const banner = this.banners.find((other) => rankOf(other.title) === rank);
    const isHeaded = title !== ANNOTATIONS || (banner !== undefined && this.headings.has(banner.index));
    const heading = iri && isHeaded ? this.heading(iri) : '';
    const where = banner ? this.within(banner, iri) : { ...this.between(rank), opens: title };
    const place = { ...where, order: `${rank}${iri ?? '~'}`, heading, gap: heading ? this.entityGap : this.axiomGap };
    if (iri) this.placed.set(iri, place);
    return place;
  }

  /** In a file with headings but no banners, what a new subject has above it, and the white space before that. */
  headed(iri: string): Pick<SectionPlace, 'gap' | 'heading'> | undefined {
    const isUsual = this.headings.size > 0 && this.headings.size * 2 >= this.lastOfSubject.size;
    return isUsual ? { gap: this.entityGap, heading: this.heading(iri) } : undefined;
  }

  /** A part with its heading. */
  startOf(index: number): TextSpan {
    return this.headings.get(index) ?? this.parts[index];
  }

  /** The things of one anchor in order, each with what goes above it, and the white space on the anchor's side. */
  arrange<Entry extends { readonly place: SectionPlace }>(
    entries: readonly Entry[],
  ): (Entry & { lead: string; gap: string })[] {
    const sorted = entries.toSorted((a, b) =>
      a.place.order < b.place.order ? -1 : Number(a.place.order > b.place.order),
    );
    const dressed = sorted.map((entry, at) => {
      const { opens, heading, gap } = entry.place;
      if (!opens || opens === sorted[at - 1]?.place.opens) return { ...entry, lead: heading, gap };
      const model = this.banners.find(({ index }) => this.headings.has(index) === (heading !== '')) ?? this.banners[0];
      const banner = this.text.slice(model.start, spaceAfter(this.text, model.end)).replace(model.title, opens);
      return { ...entry, lead: banner + heading, gap: this.spaceBefore(model) };
    });
    const { side, anchor, gap } = sorted[0].place;
    if (side === 'after') return dressed;
    const last = this.banners.some((banner) => banner === anchor) ? this.spaceBefore(anchor) : gap;
    return dressed.map((entry, at) => ({ ...entry, gap: dressed[at + 1]?.gap ?? last }));
  }

  private spaceBefore({ start }: TextSpan): string {
    return this.text.slice(spaceBefore(this.text, start), start);
  }

  private heading(iri: string): string {
    const [model] = this.headings.values();
    return model
      ? headingText(this.text, model, iri, this.syntax) + this.text.slice(model.end, spaceAfter(this.text, model.end))
      : '';
  }

  private afterEntity(first: number): Pick<SectionPlace, 'anchor' | 'index' | 'side'> {
    const { parts } = this;
    const end = this.banners.find((banner) => banner.index > first)?.index ?? parts.length;
    let index = first;
    for (let next = first + 1; next < end && !isNamed(parts[next]); next++) if (!this.isGone(next)) index = next;
    return { anchor: parts[index], index, side: 'after' };
  }

  /** After the greatest IRI below this one, which is right in a sorted section and sensible in any other. */
  private within(banner: Banner, iri?: string): Pick<SectionPlace, 'anchor' | 'index' | 'side'> {
    const { parts } = this;
    const end = this.banners[this.banners.indexOf(banner) + 1]?.index ?? parts.length;
    let [first, last, below] = [-1, -1, -1];
    for (let index = banner.index; index < end; index++) {
      if (this.isGone(index)) continue;
      [first, last] = [first < 0 ? index : first, index];
      const key = parts[index].subject ?? '';
      if (iri && isNamed(parts[index]) && key <= iri && key >= (parts[below]?.subject ?? '')) below = index;
    }
    if (last < 0) return { anchor: banner, index: banner.index, side: 'after' };
    if (!iri) return { anchor: parts[last], index: last, side: 'after' };
    return below < 0 ? { anchor: this.startOf(first), index: first, side: 'before' } : this.afterEntity(below);
  }

  private between(rank: number): Pick<SectionPlace, 'anchor' | 'index' | 'side'> {
    const next = this.banners.find(({ title }) => rankOf(title) > rank);
    return next
      ? { anchor: next, index: next.index, side: 'before' }
      : this.within(this.banners[this.banners.length - 1]);
  }
}
