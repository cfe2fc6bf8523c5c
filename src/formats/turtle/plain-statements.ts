import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type NamedNode, type Quad } from '../../rdf/terms.ts';
import { IRI, LANGUAGE, STRING, unescaped } from './plain-lines.ts';

const GAP = String.raw`[ \t\n]*`;
const NAME = String.raw`(?:${IRI}|((?:[A-Za-z][\w-]*)?):(\w(?:[\w.-]*[\w-])?))`;
const SUBJECT_OR_VERB = new RegExp(String.raw`${GAP}(?:${NAME}|a)(?=[ \t\n])`, 'y');
const OBJECT = new RegExp(String.raw`${GAP}(?:${NAME}|${STRING}(?:${LANGUAGE}|\^\^${NAME})?)${GAP}(?:[,;]|\.\n)`, 'y');
const TYPE = factory.namedNode(RDF_TYPE);

/**
 * Reads Turtle as programs write it, in a fraction of the time that tokens take: statements of absolute IRIs, ASCII
 * prefixed names and simple strings, whose dot ends a line. Any other, valid or not, is left to N3.
 */
export class PlainStatements {
  readonly prefixes = new Map<string, string>();

  constructor(private readonly emit: (quad: Quad) => void) {}

  /** Takes as many whole statements as it can from that place on, and gives the place after them. */
  read(text: string, start: number): number {
    for (let at = start; ; ) {
      const quads = this.statement(text, at);
      if (!quads) return at;
      at = OBJECT.lastIndex;
      for (const quad of quads) this.emit(quad);
    }
  }

  private statement(text: string, start: number): Quad[] | undefined {
    const subject = this.subjectOrVerb(text, start);
    if (!subject || subject === TYPE) return undefined;
    const quads: Quad[] = [];
    let predicate: NamedNode | undefined;
    for (let at = SUBJECT_OR_VERB.lastIndex; text[at - 1] !== '\n'; at = OBJECT.lastIndex) {
      const hasVerb = text[at - 1] !== ',';
      if (hasVerb) predicate = this.subjectOrVerb(text, at);
      const object = predicate && this.object(text, hasVerb ? SUBJECT_OR_VERB.lastIndex : at);
      if (!predicate || !object) return undefined;
      quads.push(factory.quad(subject, predicate, object));
    }
    return quads;
  }

  private subjectOrVerb(text: string, at: number): NamedNode | undefined {
    SUBJECT_OR_VERB.lastIndex = at;
    const match = SUBJECT_OR_VERB.exec(text);
    if (!match) return undefined;
    return match[1] || match[3] ? this.named(match[1], match[2], match[3]) : TYPE;
  }

  private object(text: string, at: number): Quad['object'] | undefined {
    OBJECT.lastIndex = at;
    const match = OBJECT.exec(text);
    if (!match) return undefined;
    const [, iri, prefix, local, value, language, typeIri, typePrefix, typeLocal] = match;
    if (value === undefined) return this.named(iri, prefix, local);
    if (!typeIri && !typeLocal) return factory.literal(unescaped(value), language);
    const datatype = this.named(typeIri, typePrefix, typeLocal);
    return datatype && !datatype.value.endsWith('angString') ? factory.literal(unescaped(value), datatype) : undefined;
  }

  private named(iri: string | undefined, prefix: string, local: string): NamedNode | undefined {
    if (iri) return factory.namedNode(iri);
    const namespace = this.prefixes.get(prefix);
    return namespace === undefined ? undefined : factory.namedNode(namespace + local);
  }
}
