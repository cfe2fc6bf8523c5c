import { append } from '../../rdf/group-by.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { spaceAfter } from '../lines.ts';
import type { PendingGroup } from '../pending.ts';
import { headingOf, headingText, type SectionPlace, type SectionSyntax, Sections } from '../sections.ts';
import { sortedPlaces } from '../sorted.ts';
import { Tally } from '../tally.ts';
import { closeBelow, isEmptied, type XmlBody } from './bodies.ts';
import type { PrintedXml } from './edits.ts';
import { afterNote, marginAt, marginOf } from './layout.ts';
import { XmlPrinter } from './printer.ts';
import { spellXml } from './spell-text.ts';
import type { XmlElement } from './tree.ts';
import type { XmlAttempt } from './xml-file.ts';

const FEWEST_SORTED_SUBJECTS = 4;
const MOST_GAPS_SEEN = 500;

interface NewNode extends PrintedXml {
  readonly place: SectionPlace;
  readonly host: XmlElement;
}

/** Removes outermost elements, keeps their headings true, and adds the quads that no element has taken. */
export class Outermost {
  private readonly gone = new Set<number>();
  private readonly wrapped = new Set<XmlElement>();
  private readonly syntax: SectionSyntax;
  private sorted: ((iri: string) => number | undefined) | undefined;

  constructor(private readonly attempt: XmlAttempt) {
    this.syntax = {
      heading: /(<!--\s*(\S+)\s*-->)\s*$/,
      banner: /<!--\s*\/{10,}\s*\/\/\s*\/\/ *([^\r\n]*\S)\s*\/\/\s*\/{10,}\s*-->/g,
      // A comment cannot hold two hyphens in a row.
      spell: (iri) => spellXml(iri, attempt.alphabet).replaceAll('--', '&#45;&#45;'),
    };
  }

  /** Gives whether the element stays. */
  settle(body: XmlBody, index: number): boolean {
    const { text, outline, edits } = this.attempt;
    const { element, subject } = body;
    const isGone = isEmptied(body);
    const heading =
      isGone || !subject.equals(element.subject) ? headingOf(text, outline.parts, index, this.syntax) : undefined;
    if (heading && (isGone || subject.termType !== 'NamedNode')) edits.removeSpan(heading);
    else if (heading) edits.replaceSpan(heading, headingText(text, heading, subject.value, this.syntax));
    if (!isGone) return true;
    this.gone.add(index);
    if (element.parent?.role) edits.remove(element);
    else {
      edits.replace(element, { text: '', unlabelled: [] });
      this.wrapped.add(element);
    }
    return false;
  }

  async write(): Promise<void> {
    const { pending, text, outline, job, edits } = this.attempt;
    if (pending.groups.size > 0) {
      const gap = this.usualGap();
      const sections = new Sections(text, outline.parts, this.syntax, (index) => this.gone.has(index), gap);
      const byAnchor = new Map<string, NewNode[]>();
      for (const group of pending.outermostFirst()) {
        const node = this.print(group, sections, gap);
        append(byAnchor, `${node.place.anchor.start} ${node.place.side}`, node);
        if (job.slicer.due) await job.slicer.pause();
      }
      for (const nodes of byAnchor.values()) this.insert(nodes[0], sections.arrange(nodes));
    }
    for (const root of this.wrapped) {
      const { alphabet, names } = this.attempt;
      const name = names.name(`${RDF}RDF`, root);
      const declarations = Object.entries(names.at(root)).map(
        ([prefix, iri]) => ` xmlns${prefix && ':'}${prefix}="${spellXml(iri, alphabet, '"')}"`,
      );
      edits.insert(root.start, { text: `<${name}${declarations.join('')}>${alphabet.lineEnd}`, unlabelled: [] });
      edits.insert(root.end, { text: `${alphabet.lineEnd}</${name}>`, unlabelled: [] });
    }
  }

  /** Whether the element has been taken out of the text. */
  isGone(element: XmlElement): boolean {
    return (
      this.wrapped.has(element) && this.gone.has(this.attempt.outline.parts.findIndex(({ host }) => host === element))
    );
  }

  private print({ subject, graph, origin }: PendingGroup, sections: Sections, gap: string): NewNode {
    const { pending, outline, blanks, style, job } = this.attempt;
    const quads: Quad[] = pending.take(subject, graph);
    const place =
      sections.place(subject, quads, origin !== undefined) ?? this.usualPlace(subject, origin, sections, gap);
    const host = outline.parts[place.index]?.host ?? outline.hosts[0];
    // A resource that stands in no rdf:RDF passes nothing on to what comes beside it.
    const outer = host.parent?.scope ?? {
      base: job.source.base.split('#', 1)[0],
      language: '',
      direction: '',
      version: '',
    };
    const out = new XmlPrinter(this.attempt, host, host.role === 'container' ? host.scope : outer);
    const isUnlabelled =
      subject.termType === 'BlankNode' &&
      blanks.mayOmit(subject.value) &&
      (style.nests.usual !== false || blanks.isMadeUp(subject.value));
    return {
      text: out.node(subject, quads, marginOf(place.gap), isUnlabelled),
      unlabelled: out.unlabelled,
      place,
      host,
    };
  }

  private insert({ host, place }: NewNode, nodes: readonly (NewNode & { lead: string; gap: string })[]): void {
    const { text, edits, outline } = this.attempt;
    const { anchor, side } = place;
    const additions = nodes.map(({ lead, gap, text: own, unlabelled }) => ({
      text: side === 'after' ? gap + lead + own : lead + own + gap,
      unlabelled,
    }));
    if (host.role !== 'container') this.wrapped.add(host);
    const position =
      host.role !== 'container' ? host.end : side === 'after' ? afterNote(text, anchor.end) : anchor.start;
    if (host.role !== 'container' || !host.tag.isSelfClosing)
      for (const addition of additions) edits.insert(position, addition);
    if (outline.parts.length === 0) closeBelow(this.attempt, host, additions);
  }

  /** In order if the subjects are sorted, otherwise after the element that it came from, or the last. */
  private usualPlace(subject: Term, origin: number | undefined, sections: Sections, gap: string): SectionPlace {
    const { parts, hosts } = this.attempt.outline;
    const iri = subject.termType === 'NamedNode' ? termKey(subject) : undefined;
    this.sorted ??= this.sortedFinder();
    const sorted = iri === undefined ? undefined : this.sorted(iri);
    const dress = {
      gap,
      heading: '',
      ...(iri && sections.headed(iri)),
      order: sorted === undefined ? '~' : (iri ?? ''),
    };
    let index = sorted ?? origin ?? parts.length - 1;
    const { host } = parts[Math.max(0, index)] ?? { host: hosts[0] };
    while (this.gone.has(index) && parts[index - 1]?.host === host) index--;
    if (index >= 0 && !this.gone.has(index)) return { ...dress, anchor: parts[index], index, side: 'after' };
    return {
      ...dress,
      anchor: { start: host.start, end: host.contentStart },
      index: Math.max(0, index),
      side: 'after',
    };
  }

  /** Gives the part to follow, or -1. The first subject is let off, as it often describes the file. */
  private sortedFinder(): (iri: string) => number | undefined {
    const { parts } = this.attempt.outline;
    const named = parts.flatMap(({ subject }, index) => (subject === undefined ? [] : [index]));
    for (const skipped of [0, 1]) {
      const placeOf = sortedPlaces(
        named.slice(skipped).map((index) => parts[index].subject ?? ''),
        FEWEST_SORTED_SUBJECTS,
      );
      if (placeOf) return (iri) => (named[skipped + placeOf(iri)] ?? parts.length) - 1;
    }
    return () => undefined;
  }

  /** The white space between outermost elements. */
  private usualGap(): string {
    const { text, outline, alphabet, style } = this.attempt;
    const { parts, hosts } = outline;
    const gaps = new Tally<string>();
    parts.slice(0, MOST_GAPS_SEEN).forEach(({ end, host }, index) => {
      const from = afterNote(text, end);
      if (parts[index + 1]?.host === host && spaceAfter(text, from) === parts[index + 1].start)
        gaps.add(text.slice(from, parts[index + 1].start));
    });
    if (gaps.usual !== undefined || !style.hasLines) return gaps.usual ?? '';
    const last = parts.at(-1);
    if (!last) return marginAt(text, hosts[0].start, alphabet.lineEnd) + (style.step.usual ?? '  ');
    const isSpaced = parts.length === 1 && /\n[ \t\r]*\n[ \t]*$/.test(text.slice(last.host.contentStart, last.start));
    return (isSpaced ? alphabet.lineEnd : '') + marginAt(text, last.start, alphabet.lineEnd);
  }
}
