import { MicrodataRdfParser } from 'microdata-rdf-streaming-parser';
import { type IActiveTag, RDFA_FEATURES, RdfaParser } from 'rdfa-streaming-parser';
import { iriFault } from '../../rdf/iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory } from '../../rdf/terms.ts';
import { isLanguageTag } from '../checked-terms.ts';
import type { FileReading } from '../reader.ts';

export function escapeIri(iri: string): string {
  return iriFault(iri)
    ? Array.from(iri.trim(), (char) => (iriFault(char) ? encodeURIComponent(char) : char)).join('')
    : iri;
}

/** Browsers forgive a space in a link and an underscore in a language, so pages are full of them. */
function forgivingFactory({ blanks }: FileReading): typeof factory {
  return {
    ...factory,
    blankNode: (label) => (label ? blanks.foreign(label) : blanks.fresh()),
    namedNode: (iri) => factory.namedNode(escapeIri(iri) as never),
    literal(value, qualifier) {
      if (typeof qualifier !== 'string') {
        return factory.literal(
          value,
          qualifier && 'value' in qualifier && qualifier.value === `${RDF}langString` ? undefined : qualifier,
        );
      }
      const tag = qualifier.replaceAll('_', '-');
      return factory.literal(value, isLanguageTag(tag) ? tag : undefined);
    },
  };
}

/** The RDFa and microdata parsers. Both are streams; driven by hand, they share one HTML parser and emit at once. */
export class Extractors {
  private readonly rdfa: RdfaParser;
  private readonly microdata: MicrodataRdfParser;
  private readonly texts: string[] = [];
  /** For each open element, how many texts came before it. */
  private readonly textStarts: number[] = [];

  constructor(reading: FileReading) {
    const options = { baseIRI: reading.base, dataFactory: forgivingFactory(reading) };
    // Roles are for screen readers: with them, every page would seem to hold data.
    const features = { ...RDFA_FEATURES.html, roleAttribute: false };
    this.rdfa = Object.assign(new RdfaParser({ ...options, features }), { push: reading.emit });
    this.microdata = Object.assign(new MicrodataRdfParser(options), { push: reading.emit });
  }

  /** The RDFa parser follows a base element by itself. */
  setBase(base: string): void {
    (this.microdata as unknown as { util: { baseIRI: string } }).util.baseIRI = base;
  }

  open(name: string, attributes: Record<string, string>): void {
    this.textStarts.push(this.texts.length);
    this.rdfa.onTagOpen(name, { ...attributes });
    this.microdata.onTagOpen(name, { ...attributes });
  }

  text(text: string): void {
    this.texts.push(text);
    if (this.element.collectChildTags || this.element.collectedPatternTag) this.rdfa.onText(text);
    this.microdata.onText(text);
  }

  /** `markup` gives the element's content as written. */
  close(markup: () => string): void {
    const { element } = this;
    const start = this.textStarts.pop();
    // Left to itself, the RDFa parser loses the text of a property inside another, and unescapes HTML literals.
    if (element.predicates && element.datatype?.value !== `${RDF}XMLLiteral`) {
      element.collectChildTagsForCurrentTag = false;
      element.textWithoutTags = [
        element.datatype?.value === `${RDF}HTML` ? markup() : this.texts.slice(start).join(''),
      ];
    }
    this.rdfa.onTagClose();
    this.microdata.onTagClose();
  }

  end(): void {
    this.rdfa.onEnd();
    this.microdata.onEnd();
  }

  private get element(): IActiveTag {
    return (this.rdfa as unknown as { activeTagStack: IActiveTag[] }).activeTagStack.at(-1) as IActiveTag;
  }
}
