// The grammar is driven by the XML parser's events, with no tree. Each open element has an `XmlContent` that knows
// what may stand inside it: node elements, property elements, a collection or an XML literal. Given a child, it states
// the triples that the child's start tag settles, and returns the content that reads the child in turn.

import type { SaxesTagNS } from '@rubensworks/saxes';
import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Literal, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import { checkedIri } from '../checked-terms.ts';
import type { FileReading } from '../reader.ts';
import { type Attributes, invalid, readAttributes, type XmlScope } from './rdfxml-attributes.ts';
import { SYNTAX_NAMES, XmlLiteral } from './xml-text.ts';

/** Reads the content of one open element. */
export interface XmlContent {
  /** Takes a child element, and returns what reads that element's content. */
  child(tag: SaxesTagNS): XmlContent;
  text?(text: string): void;
  /** A comment or processing instruction, as written. */
  aside?(markup: string): void;
  close?(tag: SaxesTagNS): void;
}

export type XmlReading = Pick<FileReading, 'base' | 'strict' | 'blanks' | 'iri' | 'emit' | 'declarePrefix' | 'notice'>;

/** Hears what each element means, so that a save can find a triple's text. All but `close` speak of the last one opened. */
export interface XmlTrace {
  /** `end` is the position after the tag. */
  open(tag: SaxesTagNS, end: number): void;
  close(end: number): void;
  /** It holds resources, as rdf:RDF does. */
  container(attributes: Attributes): void;
  /** `type` is the triple that its name states. */
  node(attributes: Attributes, subject: Term, type: Quad | undefined): void;
  /** Gives what is told its triple, once the object is known, and the triples that its attributes state about that. */
  property(attributes: Attributes): (triple: Quad, reification: readonly Quad[]) => void;
  attribute(name: string, triple: Quad): void;
  /** It is the item of this cell of a collection. */
  cell(cell: Term): void;
}

type Emit = (quad: Quad) => void;

const NODE_ATTRIBUTES = ['about', 'ID', 'nodeID'];
const PROPERTY_ATTRIBUTES = ['ID', 'resource', 'nodeID', 'datatype', 'parseType', 'annotation', 'annotationNodeID'];
const rdf = (name: string): NamedNode => factory.namedNode(RDF + name);
const IGNORED: XmlContent = { child: () => IGNORED, text: () => undefined };

function literal(text: string, { language, direction, version }: XmlScope): Literal {
  return factory.literal(text, language && direction && version ? { language, direction } : language);
}

function elementIri(tag: SaxesTagNS, scope: XmlScope, forbidden: string): NamedNode {
  if (!tag.uri) throw invalid(`<${tag.name}> has no namespace.`, 'Give it a prefix that is declared with xmlns.');
  if (tag.uri === RDF && (SYNTAX_NAMES.has(tag.local) || tag.local === forbidden)) {
    throw invalid(`<${tag.name}> is not allowed here.`, 'Resources and properties must alternate as elements nest.');
  }
  return checkedIri(tag.uri + tag.local, scope.base);
}

function xmlLiteral(onClose: (text: string) => void): XmlContent {
  const xml = new XmlLiteral();
  const content: XmlContent = {
    child(tag) {
      xml.open(tag);
      return content;
    },
    text: (text) => xml.addText(text),
    aside: (markup) => xml.addMarkup(markup),
    close: (tag) => (xml.depth > 0 ? xml.close(tag) : onClose(xml.text)),
  };
  return content;
}

/** The productions of RDF/XML 1.2. Each triple is given as soon as its object is known, so a holder comes first. */
export class RdfXmlGrammar {
  private readonly usedIds = new Set<string>();

  constructor(
    private readonly reading: XmlReading,
    private readonly trace?: XmlTrace,
  ) {}

  root(tag: SaxesTagNS, outer: XmlScope): XmlContent {
    if (tag.uri !== RDF || tag.local !== 'RDF') return this.node(tag, outer, this.reading.emit);
    const attributes = readAttributes(tag, outer, []);
    this.trace?.container(attributes);
    return { child: (child) => this.node(child, attributes.scope, this.reading.emit) };
  }

  private node(tag: SaxesTagNS, outer: XmlScope, emit: Emit, onSubject?: (subject: Term) => void): XmlContent {
    const attributes = readAttributes(tag, outer, NODE_ATTRIBUTES);
    const { scope, syntax } = attributes;
    const type = elementIri(tag, scope, 'li');
    if (Object.keys(syntax).length > 1) throw invalid('Only one of rdf:about, rdf:ID and rdf:nodeID is allowed.');
    const subject = syntax.ID ? this.claimId(syntax.ID, scope) : this.resource(syntax.about, syntax.nodeID, scope);
    onSubject?.(subject);
    const typing = type.value === `${RDF}Description` ? undefined : quadOf(subject, rdf('type'), type);
    this.trace?.node(attributes, subject, typing);
    if (typing) emit(typing);
    this.emitAttributes(subject, attributes, emit);
    return this.properties(subject, scope, emit);
  }

  private properties(subject: Term, outer: XmlScope, emit: Emit): XmlContent {
    let members = 0;
    return {
      child: (tag) => {
        const attributes = readAttributes(tag, outer, PROPERTY_ATTRIBUTES);
        const name = elementIri(tag, attributes.scope, 'Description');
        const predicate = name.value === `${RDF}li` ? rdf(`_${++members}`) : name;
        const onTriple = this.trace?.property(attributes);
        const state = (object: Term): void => {
          const triple = quadOf(subject, predicate, object);
          emit(triple);
          const reification = this.reification(triple, attributes);
          for (const quad of reification) this.reading.emit(quad);
          onTriple?.(triple, reification);
        };
        const { parseType, datatype, resource, nodeID } = attributes.syntax;
        const isResource = resource !== undefined || nodeID !== undefined || attributes.properties.length > 0;
        const given = [parseType, datatype, resource, nodeID];
        if (isResource && resource === undefined && nodeID === undefined) given.push('property attributes');
        if (given.filter((value) => value !== undefined).length > 1) {
          const hint = 'Keep one of rdf:resource, rdf:nodeID, rdf:datatype and rdf:parseType.';
          throw invalid(`The attributes of <${tag.name}> contradict one another.`, hint);
        }
        if (parseType !== undefined) return this.parsed(parseType, attributes.scope, emit, state);
        return isResource ? this.empty(tag, attributes, emit, state) : this.value(tag, attributes, emit, state);
      },
    };
  }

  private empty(tag: SaxesTagNS, attributes: Attributes, emit: Emit, state: (object: Term) => void): XmlContent {
    const object = this.resource(attributes.syntax.resource, attributes.syntax.nodeID, attributes.scope);
    state(object);
    this.emitAttributes(object, attributes, emit);
    return {
      child() {
        throw invalid(`<${tag.name}> has its value in its attributes, so it must be empty.`);
      },
    };
  }

  /** Text, or one resource. */
  private value(tag: SaxesTagNS, { scope, syntax }: Attributes, emit: Emit, state: (object: Term) => void): XmlContent {
    let text = '';
    let hasNode = false;
    const mixed = (): Error =>
      invalid(
        `<${tag.name}> must hold either text or one resource.`,
        'Repeat the property for each value; for markup, add rdf:parseType="Literal".',
      );
    return {
      child: (child) => {
        if (hasNode || text.trim() || syntax.datatype !== undefined) throw mixed();
        hasNode = true;
        return this.node(child, scope, emit, state);
      },
      text(piece) {
        if (hasNode && piece.trim()) throw mixed();
        text += piece;
      },
      close() {
        if (hasNode) return;
        const datatype = syntax.datatype === undefined ? undefined : checkedIri(syntax.datatype, scope.base);
        const isPlain = !datatype || datatype.value === `${RDF}langString`;
        state(isPlain ? literal(text, scope) : factory.literal(text, datatype));
      },
    };
  }

  private parsed(parseType: string, scope: XmlScope, emit: Emit, state: (object: Term) => void): XmlContent {
    if (parseType === 'Resource') {
      const object = this.reading.blanks.fresh();
      state(object);
      return this.properties(object, scope, emit);
    }
    if (parseType === 'Collection') {
      let link = state;
      const append = (item: Term): void => {
        const cell = this.reading.blanks.fresh();
        this.trace?.cell(cell);
        link(cell);
        emit(quadOf(cell, rdf('first'), item));
        link = (rest) => emit(quadOf(cell, rdf('rest'), rest));
      };
      return { child: (tag) => this.node(tag, scope, emit, append), close: () => link(rdf('nil')) };
    }
    if (parseType !== 'Triple') return xmlLiteral((text) => state(factory.literal(text, rdf('XMLLiteral'))));
    if (!scope.version) {
      this.reading.notice(
        'Triple terms were left out, as RDF/XML requires without rdf:version="1.2" on the first element.',
      );
      return IGNORED;
    }
    const triples: Quad[] = [];
    return {
      child: (tag) => this.node(tag, scope, (triple) => triples.push(triple)),
      close() {
        if (triples.length !== 1) throw invalid('rdf:parseType="Triple" must hold exactly one triple.');
        state(triples[0]);
      },
    };
  }

  private resource(iri: string | undefined, label: string | undefined, scope: XmlScope): Term {
    if (iri !== undefined) return this.reading.iri(iri.trim(), scope.base);
    return label === undefined ? this.reading.blanks.fresh() : this.reading.blanks.foreign(label);
  }

  /** Published ontologies often repeat an rdf:ID, and the meaning is plain, so only a strict reading refuses it. */
  private claimId(id: string, scope: XmlScope): NamedNode {
    const node = this.reading.iri(`#${id}`, scope.base);
    if (this.usedIds.has(node.value)) throw invalid(`rdf:ID="${id}" is used twice.`, 'Use rdf:about for the second.');
    if (this.reading.strict) this.usedIds.add(node.value);
    return node;
  }

  private emitAttributes(subject: Term, { scope, properties }: Attributes, emit: Emit): void {
    for (const [predicate, value, name] of properties) {
      const object = predicate === RDF_TYPE ? checkedIri(value, scope.base) : literal(value, scope);
      const triple = quadOf(subject, checkedIri(predicate, scope.base), object);
      this.trace?.attribute(name, triple);
      emit(triple);
    }
  }

  private reification(triple: Quad, { scope, syntax }: Attributes): Quad[] {
    const quads: Quad[] = [];
    if (syntax.annotation !== undefined || syntax.annotationNodeID) {
      quads.push(quadOf(this.resource(syntax.annotation, syntax.annotationNodeID, scope), rdf('reifies'), triple));
    }
    if (!syntax.ID) return quads;
    const statement = this.claimId(syntax.ID, scope);
    quads.push(quadOf(statement, rdf('type'), rdf('Statement')));
    for (const part of ['subject', 'predicate', 'object'] as const)
      quads.push(quadOf(statement, rdf(part), triple[part]));
    return quads;
  }
}
