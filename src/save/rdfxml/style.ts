import { canEncode } from '../../formats/decoding/encode.ts';
import { hasScheme } from '../../rdf/iri.ts';
import { OWL, RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import type { PatchJob } from '../job.ts';
import { hasBreak } from '../lines.ts';
import { sortedPlaces } from '../sorted.ts';
import { Tally } from '../tally.ts';
import { gapBefore, marginAt, marginOf } from './layout.ts';
import type { XmlOutline } from './outline.ts';
import type { XmlAlphabet } from './spell-text.ts';
import { attributesOf, elementsIn, formOf, syntaxAttribute, type XmlElement } from './tree.ts';

const MOST_SAMPLES = 100;
const LONGEST_SAMPLE = 100_000;
const MOST_PREDICATES = 40;
const HEAD_LENGTH = 1 << 18;
/** These open a restriction or an axiom, whether or not the file has one to show it. */
const LEADING = ['onProperty', 'annotatedSource', 'annotatedProperty', 'annotatedTarget'].map((name) => OWL + name);
const IRI_ENTITY = /<!ENTITY\s+([^\s%]+)\s+["']([a-z][\w+.-]*:[^"'&<%]*)["']/gi;

export function xmlAlphabet({ text, source, alphabet }: PatchJob, outline: XmlOutline): XmlAlphabet {
  const head = text.slice(0, HEAD_LENGTH);
  // Browsers read both of these as Windows-1252, but other programs take the declaration at its word.
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)/.exec(head)?.[1] ?? '';
  const escapesAll =
    /&#(?:x0*(?:[89a-f][\da-f]|[1-9a-f][\da-f]{2,})|0*(?:1[3-9]\d|[2-9]\d\d|[1-9]\d{3,}));/i.test(head) &&
    !/[^\0-\x7F]/.test(head);
  const highest =
    escapesAll || /ascii/i.test(declared) ? '\x7F' : /^(?:iso.8859.1|latin.?1)$/i.test(declared) ? '\xFF' : '\uFFFF';
  return {
    lineEnd: alphabet.lineEnd,
    entity: outline.entity,
    escapesQuotes: />[^<]*&(?:apos|quot);/.test(head) && !/>[^<]*["'][^<]*<\//.test(head),
    holds: (char) => char <= highest && canEncode(char, source.encoding),
  };
}

/** The habits of an RDF/XML file, learnt from the elements that are being edited and from some others. */
export class XmlStyle {
  /** One level of indentation. */
  readonly step = new Tally<string>();
  readonly quote = new Tally<string>();
  /** `/>`, with the space before it. */
  readonly emptyEnd = new Tally<string>();
  /** Whether a type is an element's name. */
  readonly typesNodes = new Tally<boolean>();
  /** Whether a blank node stands inside the property that leads to it. */
  readonly nests = new Tally<boolean>();
  /** Whether a blank node without a type is written with `rdf:parseType="Resource"`. */
  readonly parsesResource = new Tally<boolean>();
  readonly usesId = new Tally<boolean>();
  readonly usesEntities = new Tally<boolean>();
  readonly usesRelativeIris = new Tally<boolean>();
  /** The entities that stand for the start of an IRI, the longest first. */
  readonly entities: readonly (readonly [name: string, iri: string])[];
  readonly hasLines: boolean;
  private readonly typesStrings = new Map<string, Tally<boolean>>();
  private readonly sortsPredicates = new Tally<boolean>();
  /** Each pair of predicates that has been seen in that order. */
  private readonly orders = new Set<string>();

  constructor(private readonly outline: XmlOutline) {
    const { text, parts, hosts, touched } = outline;
    const declarations = text.slice(0, hosts[0].start).matchAll(IRI_ENTITY);
    this.entities = Array.from(declarations, ([, name, iri]) => [name, iri] as const).sort(
      (a, b) => b[1].length - a[1].length,
    );
    this.hasLines = parts.length === 0 || hasBreak(text.slice(hosts[0].contentStart, hosts[0].contentEnd));
    const stride = Math.ceil(parts.length / MOST_SAMPLES);
    const samples = new Set(touched.slice(0, MOST_SAMPLES));
    for (let index = 0; index < parts.length; index += stride) {
      if (parts[index].end - parts[index].start < LONGEST_SAMPLE) samples.add(index);
    }
    for (const index of samples) for (const element of elementsIn(outline.tree(index))) this.learn(element);
  }

  /** Whether a plain string of that predicate is written with its datatype. */
  typesString(predicate: string): boolean {
    return (this.typesStrings.get(predicate) ?? this.typesStrings.get(''))?.usual ?? false;
  }

  /** How many of an element's predicates come before a new one. `nameOf` spells them, if the file sorts them so. */
  placeAmong(predicates: readonly string[], predicate: string, nameOf: (iri: string) => string): number {
    const last = predicates.lastIndexOf(predicate);
    if (last >= 0 || predicate === RDF_TYPE) return last + 1;
    const types = predicates.lastIndexOf(RDF_TYPE) + 1;
    const sorted = this.sortsPredicates.usual && sortedPlaces(predicates.slice(types).map(nameOf), 0);
    if (sorted) return types + sorted(nameOf(predicate));
    const rank = LEADING.indexOf(predicate);
    if (rank >= 0) return types + predicates.filter((other) => LEADING.slice(0, rank).includes(other)).length;
    const follows = (other: string): boolean =>
      this.orders.has(`${predicate} ${other}`) && !this.orders.has(`${other} ${predicate}`);
    const next = predicates.findIndex((other, index) => index >= types && follows(other));
    return next < 0 ? predicates.length : next;
  }

  private learn(element: XmlElement): void {
    const { text } = this.outline;
    const { role, children, triple, syntax, scope } = element;
    if (element.tag.isSelfClosing) this.emptyEnd.add(text[element.end - 3] === ' ' ? ' />' : '/>');
    for (const { quote } of attributesOf(text, element)) this.quote.add(quote);
    const inner = children.length > 0 ? marginOf(gapBefore(text, children[0].start)).replace(/[\r\n]/g, '') : '';
    const outer = marginAt(text, element.start, '');
    if (inner.length > outer.length && inner.startsWith(outer)) this.step.add(inner.slice(outer.length));
    this.learnIri(element);
    if (children[0]?.role === 'property') this.learnOrder(children);
    if (role === 'node') {
      if (triple || children.some((child) => child.triple?.predicate.value === RDF_TYPE)) this.typesNodes.add(!!triple);
      if (element.subject?.value.startsWith(`${scope.base.split('#', 1)[0]}#`) && children.length > 0)
        this.usesId.add(!!syntax.ID);
    } else if (triple?.object.termType === 'BlankNode') {
      const form = formOf(element);
      this.nests.add(syntax.nodeID === undefined);
      if (form === 'resource' || (form === 'node' && !children[0].triple)) this.parsesResource.add(form === 'resource');
    } else if (triple?.object.termType === 'Literal' && triple.object.datatype.value === XSD_STRING) {
      for (const key of [triple.predicate.value, '']) {
        const tally = this.typesStrings.get(key) ?? new Tally<boolean>();
        this.typesStrings.set(key, tally);
        tally.add(syntax.datatype !== undefined);
      }
    }
  }

  private learnIri(element: XmlElement): void {
    const { syntax, scope } = element;
    const value = syntax.about ?? syntax.resource ?? syntax.datatype;
    if (value === undefined) return;
    if (!hasScheme(value) || value.startsWith(`${scope.base.split('#', 1)[0]}#`))
      this.usesRelativeIris.add(!hasScheme(value));
    if (!this.entities.some(([, iri]) => value.startsWith(iri))) return;
    this.usesEntities.add(syntaxAttribute(this.outline.text, element, 'about', 'resource', 'datatype')?.raw[0] === '&');
  }

  private learnOrder(properties: readonly XmlElement[]): void {
    const others = properties.filter(({ triple }) => triple && triple.predicate.value !== RDF_TYPE);
    const names = [...new Set(others.map(({ tag }) => tag.name))];
    if (names.length > 2) this.sortsPredicates.add(names.every((name, at) => at === 0 || names[at - 1] <= name));
    const predicates = [...new Set(others.map(({ triple }) => triple?.predicate.value))].slice(0, MOST_PREDICATES);
    predicates.forEach((first, at) => {
      for (const second of predicates.slice(at + 1)) this.orders.add(`${first} ${second}`);
    });
  }
}
