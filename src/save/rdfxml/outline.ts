import { layoutOf, type XmlLayout } from '../../formats/rdfxml/xml-layout.ts';
import { resolveIri } from '../../rdf/iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { type TermKey, termKey } from '../../rdf/terms.ts';
import { blankNumberOf } from '../blank-ledger.ts';
import type { PatchJob } from '../job.ts';
import type { TextSpan } from '../splice.ts';
import { type OnXmlName, xmlSkimmer } from './skim.ts';
import { decodeXml } from './spell-text.ts';
import { elementsIn, statementsIn, type XmlElement } from './tree.ts';
import { SeenBlanks, XmlTreeReader } from './tree-reader.ts';

/** What is remembered of an outermost node element. Its tree is made when it is needed. */
export interface XmlPart extends TextSpan {
  /** Its rdf:RDF, or the element itself if it stands in none. */
  readonly host: XmlElement;
  /** Unless it is a blank node. */
  readonly subject?: TermKey;
  readonly blanksBefore: number;
  readonly blanksAfter: number;
}

const ASIDES = /(?:[^<]+|<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>)/sy;

export function namespacesAt(element: XmlElement | undefined): Record<string, string> {
  return element ? { ...namespacesAt(element.parent), ...element.tag.ns } : {};
}

/** The table of contents of an RDF/XML text. A file may have several rdf:RDF, inside an envelope of other XML. */
export class XmlOutline {
  readonly parts: XmlPart[] = [];
  readonly hosts: XmlElement[] = [];
  /** The indexes of the parts that say something about a wanted subject. */
  readonly touched: number[] = [];
  /** The wanted subjects that the text describes. */
  readonly found = new Set<TermKey>();
  readonly blanks: SeenBlanks;
  readonly text: string;
  /** All that lies outside the hosts' content. */
  private readonly frame: TextSpan[] = [];
  private readonly trees = new Map<number, XmlElement>();
  private readonly readers = new Map<XmlElement, XmlTreeReader>();
  private readonly layout: XmlLayout;
  private readonly reader: XmlTreeReader;
  private readonly entities = new Map<string, string | undefined>();
  private readonly wantedBlanks: ReadonlySet<number | undefined>;

  private constructor(
    private readonly job: Pick<PatchJob, 'text' | 'source' | 'slicer'>,
    readonly wanted: ReadonlySet<TermKey>,
  ) {
    const { blankPrefix } = job.source;
    this.text = job.text;
    this.blanks = new SeenBlanks(blankPrefix);
    this.layout = layoutOf(job.text);
    this.reader = this.newReader();
    this.wantedBlanks = new Set(Array.from(wanted, (key) => blankNumberOf(key, `_:${blankPrefix}`)));
  }

  static async of(
    job: Pick<PatchJob, 'text' | 'source' | 'slicer'>,
    wanted: ReadonlySet<TermKey>,
  ): Promise<XmlOutline> {
    const outline = new XmlOutline(job, wanted);
    await outline.scan();
    return outline;
  }

  entity = (name: string): string | undefined => {
    if (!this.entities.has(name)) this.entities.set(name, this.reader.parser.entity(name));
    return this.entities.get(name);
  };

  tree(index: number): XmlElement {
    let tree = this.trees.get(index);
    if (tree) return tree;
    const { host, start, end, blanksBefore } = this.parts[index];
    const reader = this.readerIn(host);
    this.blanks.count = blanksBefore;
    reader.feed(start, end);
    tree = Object.assign(reader.latest as XmlElement, { parent: host });
    this.trees.set(index, tree);
    return tree;
  }

  private newReader(): XmlTreeReader {
    return new XmlTreeReader(this.text, this.job.source.base.split('#', 1)[0], this.blanks, this.layout);
  }

  /** A reader that has just passed the host's start tag. */
  private readerIn(host: XmlElement): XmlTreeReader {
    let reader = this.readers.get(host);
    if (reader) return reader;
    reader = this.newReader();
    for (const { start, end } of this.frame) if (start <= host.start) reader.feed(start, end);
    this.readers.set(host, reader);
    return reader;
  }

  private async scan(): Promise<void> {
    const { text, reader } = this;
    let start = 0;
    for (let at = 0; at < text.length; ) {
      at = reader.step(at);
      const element = reader.latest;
      if (!element?.role || element.parent?.role) continue;
      if (element.role === 'node' && element !== reader.current && element !== this.hosts.at(-1)) {
        this.trees.set(this.parts.length, element);
        this.hosts.push(element);
        this.addTree(element, element);
      } else if (element.role === 'container' && element !== this.hosts.at(-1)) {
        this.hosts.push(element);
        if (element.tag.isSelfClosing) continue;
        this.frame.push({ start, end: at });
        start = at = await this.scanHost(element);
      }
    }
  }

  /** Gives the position of the host's end tag. */
  private async scanHost(host: XmlElement): Promise<number> {
    const { text, blanks, wanted, parts } = this;
    const { slicer } = this.job;
    const rdfPrefix = Object.entries(namespacesAt(host)).find(
      ([prefix, namespace]) => prefix && namespace === RDF,
    )?.[0];
    const skim = rdfPrefix ? xmlSkimmer(text, rdfPrefix, host === this.hosts[0]) : undefined;
    let subject: TermKey | undefined;
    let isTouched = false;
    const onName: OnXmlName = (attribute, raw, isOutermost) => {
      const value = raw.includes('&') ? decodeXml(raw, this.entity).trim() : raw;
      if (attribute === 'nodeID') blanks.labels.add(value);
      const key =
        attribute === 'nodeID' ? `_:${value}` : resolveIri(attribute === 'ID' ? `#${value}` : value, host.scope.base);
      if (isOutermost && attribute !== 'nodeID') subject = key;
      if (!wanted.has(key)) return;
      isTouched = true;
      this.found.add(key);
    };
    for (let start = host.contentStart; ; start = parts[parts.length - 1].end) {
      for (ASIDES.lastIndex = start; ASIDES.test(text); ) start = ASIDES.lastIndex;
      if (text[start + 1] === '/') return start;
      [subject, isTouched] = [undefined, false];
      const skimmed = skim?.(start, onName);
      if (skimmed) {
        const blanksBefore = blanks.count;
        blanks.count += skimmed.blanks;
        this.add({ start, end: skimmed.end, host, subject, blanksBefore, blanksAfter: blanks.count }, isTouched);
      } else this.addTree(this.reader.element(start), host);
      if (parts.length % 256 === 0 && slicer.due) await slicer.pause();
    }
  }

  private addTree(tree: XmlElement, host: XmlElement): void {
    const subjects = [
      ...Array.from(elementsIn(tree), ({ subject }) => subject),
      ...Array.from(statementsIn(tree), ([quad]) => quad.subject),
    ];
    const found = subjects.flatMap((term) => (term && this.wanted.has(termKey(term)) ? [termKey(term)] : []));
    for (const key of found) this.found.add(key);
    const { start, end, blanksBefore, blanksAfter } = tree;
    const subject = tree.subject?.termType === 'NamedNode' ? tree.subject.value : undefined;
    this.add({ start, end, host, subject, blanksBefore, blanksAfter }, found.length > 0);
  }

  private add(part: XmlPart, hasWantedName: boolean): void {
    let isTouched = hasWantedName;
    for (let blank = part.blanksBefore + 1; blank <= part.blanksAfter; blank++)
      isTouched ||= this.wantedBlanks.has(blank);
    if (isTouched) this.touched.push(this.parts.length);
    this.parts.push(part);
  }
}
