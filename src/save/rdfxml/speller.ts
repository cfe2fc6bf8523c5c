import { isXmlName } from '../../formats/rdfxml/xml-text.ts';
import { relativeIri } from '../../formats/relative-iri.ts';
import { hasScheme, resolveIri } from '../../rdf/iri.ts';
import type { Term } from '../../rdf/terms.ts';
import type { BlankLedger } from '../blank-ledger.ts';
import { decodeXml, spellXml } from './spell-text.ts';
import type { XmlFile } from './xml-file.ts';

/** Writes the IRIs and labels of attributes. */
export class XmlSpeller {
  /** Whether a label had to be spelt otherwise than the document has it. */
  hasRelabelled = false;
  private readonly claimedIds = new Set<string>();

  constructor(
    private readonly file: XmlFile,
    private readonly blanks: BlankLedger,
  ) {}

  /** `model` is the written value that it replaces, or that of a neighbour. */
  iri(iri: string, base: string, quote: string, model?: string): string {
    const { alphabet, style, job } = this.file;
    const spell = (text: string): string => spellXml(text, alphabet, quote);
    const old = model === undefined ? undefined : decodeXml(model, alphabet.entity).trim();
    const own = /^&([^#;]+);/.exec(model ?? '')?.[1];
    const ownStart = own && alphabet.entity(own);
    if (ownStart && hasScheme(ownStart) && iri.startsWith(ownStart))
      return `&${own};${spell(iri.slice(ownStart.length))}`;

    // A file: base is one that we made up, so an IRI under it must never be written in full.
    const isMadeUp = base.startsWith('file:') && !old?.startsWith('file:');
    const couldBeRelative = old !== undefined && (!hasScheme(old) || relativeIri(old, base) !== undefined);
    if (isMadeUp || (couldBeRelative ? !hasScheme(old) : style.usesRelativeIris.usual)) {
      const fromRoot = iri.replace(/^[^:]*:\/\/[^/]*/, '');
      const rooted = old?.[0] === '/' ? fromRoot : undefined;
      const candidates = [
        rooted,
        job.source.relativeIris?.[iri],
        relativeIri(iri, base),
        isMadeUp ? fromRoot : undefined,
      ];
      const reference = candidates.find((text) => text !== undefined && resolveIri(text, base) === iri);
      if (reference !== undefined) return spell(reference);
    }
    const couldBeShort = old !== undefined && style.entities.some(([, start]) => old.startsWith(start));
    const entity =
      (couldBeShort ? own : style.usesEntities.usual) && style.entities.find(([, start]) => iri.startsWith(start));
    return entity ? `&${entity[0]};${spell(iri.slice(entity[1].length))}` : spell(iri);
  }

  /** Not every reader resolves a datatype against the base, so it is relative only where it must be. */
  datatype(iri: string, base: string, quote: string, model?: string): string {
    return this.iri(iri, base.startsWith('file:') ? base : 'about:', quote, model);
  }

  /** The `rdf:ID` of a subject that is new to the file, as no two elements may have the same. */
  claimId({ termType, value }: Term, base: string): string | undefined {
    const { wanted, found } = this.file.outline;
    const id = value.slice(value.indexOf('#') + 1);
    const isNew = termType === 'NamedNode' && wanted.has(value) && !found.has(value) && !this.claimedIds.has(value);
    if (!isNew || !isXmlName(id) || resolveIri(`#${id}`, base) !== value) return undefined;
    this.claimedIds.add(value);
    return spellXml(id, this.file.alphabet, '"');
  }

  label({ value }: Term): string {
    const { labels, oddLabels } = this.file.outline.blanks;
    this.blanks.noteWritten(value);
    // Past the first rdf:RDF, the reader numbers a labelled node.
    this.hasRelabelled ||= this.file.outline.hosts.length > 1;
    let label = oddLabels.get(value) ?? value;
    if (!labels.has(value) && !isXmlName(label)) {
      this.hasRelabelled = true;
      do label = `_${label}`;
      while (labels.has(label) || this.file.outline.wanted.has(`_:${label}`));
    }
    return spellXml(label, this.file.alphabet, '"');
  }
}
